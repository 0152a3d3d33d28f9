"""The sender of one message outside Slack. There is no history to check, so it may go twice."""

import logging
from datetime import timedelta

from bot.delivery import providers
from bot.delivery.attempt import Attempt
from standards.findings import Refused
from storage import outbox
from storage.database import UNAVAILABLE
from workflows.core.alerts import tell_admins
from workflows.core.outside import lines_that_stand
from workflows.core.outside_addresses import AddressName
from workflows.core.ui.replies import Attachment

_MAX_BACKOFF = 60  # seconds between tries
_TELL_ADMINS_AFTER = 4  # tries
log = logging.getLogger(__name__)


def send_outside(attempt: Attempt, address: AddressName) -> bool:
    """Send what still stands of a message, or put it off. Return whether it is done with."""
    settings = attempt.runtime.settings
    if address not in providers.every_address(settings):
        said = f"A message for {address} was dropped, since app.yaml no longer has that address."
        attempt.finish(lambda ctx: tell_admins(ctx, f"{address.audience} gone", said))
        return True
    try:
        _deliver(attempt, address)
    except UNAVAILABLE:
        raise
    except Refused as refusal:
        _retry_later(attempt, address, "bad_setting", str(refusal))
    except providers.NotDelivered:
        remedy = f"Check notify > {address.route} in app.yaml, then run mobdesk doctor --notify."
        _retry_later(attempt, address, "not_delivered", remedy)
    except (KeyError, TypeError, ValueError):
        log.exception("A stored message for %s cannot be read", address)
        said = f"A message for {address} was dropped, since it cannot be read."
        attempt.finish(lambda ctx: tell_admins(ctx, f"{address.audience} unreadable", said))
    else:
        attempt.finish()
        return True
    return False


def _deliver(attempt: Attempt, address: AddressName) -> None:
    payload = attempt.message.payload
    file = None
    with attempt.reading() as ctx:
        lines = lines_that_stand(ctx, payload)
        if "name" in payload:
            file = Attachment(payload["name"], outbox.content_of(ctx.db, attempt.message))
    if lines:
        with attempt.posting():
            providers.deliver(attempt.runtime.settings, address, payload["subject"], lines, file)


def _retry_later(attempt: Attempt, address: AddressName, code: str, remedy: str) -> None:
    message = attempt.message
    log.warning("A message for %s was not sent: %s", address, code)
    wait = timedelta(seconds=min(2 ** min(message.attempts, 10), _MAX_BACKOFF))
    with attempt.writing() as ctx:
        outbox.retry_later(ctx.db, message, ctx.now + wait, code, unsure=False)
        if message.attempts >= _TELL_ADMINS_AFTER:
            said = f"I cannot send to {address}. I will keep trying, and nothing is lost. {remedy}"
            tell_admins(ctx, address.audience, said)
