"""What becomes of a message that Slack did not take."""

import logging
from datetime import timedelta

from bot.delivery.attempt import Attempt
from bot.slack.api import BAD_TOKEN, RateLimited, Rejected, SlackError, error_code
from storage import outbox
from storage.database import UNAVAILABLE
from storage.outbox import LeaseLost, Message, MessageKind
from workflows.core import audiences, directory
from workflows.core.alerts import tell_admins
from workflows.core.context import Context
from workflows.core.people import Membership
from workflows.core.reminders import personal
from workflows.core.reminders.reachability import set_reachable
from workflows.core.reminders.tick import destination
from workflows.core.ui.replies import Block, Reply, Small
from workflows.core.ui.text import Channel, Mention, Text

EXPECTED = (SlackError, LeaseLost, *UNAVAILABLE)
_MAX_BACKOFF = 30  # seconds between tries
_INVITE = "Type /invite @mobdesk there"
_UNARCHIVE = "Unarchive it, or give that desk another channel in app.yaml"
_ALLOW = "Let mobdesk post there, in the channel's settings"
_WILL_RETRY = " I will keep trying, and other messages are not held up."
CHANNEL_IS_DEAD = {
    "not_in_channel": _INVITE,
    "channel_not_found": f"Check its ID in app.yaml. If it is private: {_INVITE}",
    "is_archived": _UNARCHIVE,
    "is_inactive": _UNARCHIVE,
    "posting_to_channel_denied": _ALLOW,
    "restricted_action": _ALLOW,
    "restricted_action_read_only_channel": _ALLOW,
    "restricted_action_thread_only_channel": _ALLOW,
    "messages_tab_disabled": "Turn on the Messages tab, on the app's App Home page",
    "missing_scope": "Run mobdesk doctor",
}
_PERSON_IS_GONE = {"user_not_found", "user_disabled", "user_not_visible", "cannot_dm_bot"}
_FILE_IS_REFUSED = {
    *("file_uploads_disabled", "file_uploads_except_images_disabled", "file_type_not_allowed"),
    *("file_upload_size_restricted", "storage_limit_reached", "invalid_arguments"),
}
_WORKSPACE_ERRORS = {*BAD_TOKEN, "message_limit_exceeded"}
log = logging.getLogger(__name__)


def after_failure(attempt: Attempt, error: Exception) -> timedelta:
    """Retry, divert or drop a failed message. Return how long to pause its channel."""
    message = attempt.message
    code = error_code(error)
    wait = timedelta(seconds=min(2 ** min(message.attempts - 1, 10), _MAX_BACKOFF))
    if isinstance(error, RateLimited):
        wait = timedelta(seconds=error.seconds)
    log.warning("A %s for %s was not sent: %s", message.kind, attempt.to, code)
    with attempt.writing() as ctx:
        outbox.retry_later(ctx.db, message, ctx.now + wait, code, unsure=attempt.may_be_posted)
        if message.kind == MessageKind.FILE and (
            code in _FILE_IS_REFUSED or code == "missing_scope"
        ):
            _give_up_on_file(ctx, message, code)
        elif code in _PERSON_IS_GONE or code in CHANNEL_IS_DEAD:
            stays_queued = _handle_unreachable(ctx, attempt, code)
            if stays_queued:
                return wait
        elif code in _WORKSPACE_ERRORS:
            return wait
        elif isinstance(error, Rejected) or not isinstance(error, EXPECTED):
            outbox.change(ctx.db, message, priority=outbox.SET_ASIDE)
            said = "A ", message.kind, " for ", _mention(attempt.to), f" failed with {code}."
            tell_admins(ctx, f"{attempt.to} {code}", (said, _WILL_RETRY))
            _divert(ctx, attempt)
    return timedelta()


def after_success(attempt: Attempt) -> None:
    """Note that a person who could not be reached has taken a message again."""
    if not (is_a_person(attempt.to) and attempt.has_posted):
        return
    with attempt.reading() as ctx:
        was_unreachable = directory.is_unreachable(ctx, attempt.to)
        # Slack may take a message for a deactivated account.
        has_left = directory.person(ctx, attempt.to).standing is Membership.OUTSIDER
    if was_unreachable and not has_left:
        with attempt.writing() as ctx:
            set_reachable(ctx, attempt.to, True)


def _give_up_on_file(ctx: Context, message: Message, code: str) -> None:
    said = f"Slack would not accept {message.payload['name']} ({code})."
    ctx.tell(message.audience, Reply(f"{said} An admin can get it with mobdesk export."))
    tell_admins(ctx, f"files {code}", f"{said} Check the workspace's rules for files.")
    outbox.finish(ctx.db, message, ctx.now)


def _handle_unreachable(ctx: Context, attempt: Attempt, code: str) -> bool:
    """Tell the admins of a dead channel or user. Return whether the message still waits for it."""
    gone = code in _PERSON_IS_GONE
    remedy = CHANNEL_IS_DEAD.get(code, "Reassign their approvals, and check app.yaml")
    rest = "Other messages will wait, and are not lost."
    if gone:
        rest = "Other messages for them are dropped."
    said = "I cannot post to ", _mention(attempt.to), f" ({attempt.to}: {code}). {remedy}. "
    tell_admins(
        ctx, attempt.to, (said, "Reminders go to the next person who can be reached. ", rest)
    )
    message = attempt.message
    if is_a_person(attempt.to):
        set_reachable(ctx, attempt.to, False)
    if message.kind == MessageKind.PERSONAL:
        personal.give_up(ctx, message.key)
    if message.kind == MessageKind.PERSONAL or (gone and message.kind != MessageKind.REMINDER):
        outbox.finish(ctx.db, message, ctx.now)
        return False
    return not _divert(ctx, attempt)


def _divert(ctx: Context, attempt: Attempt) -> bool:
    """Readdress a reminder to the default channel, then each coordinator, then each admin.
    Return False when all have failed: it then waits at its first address again."""
    message = attempt.message
    if message.kind != MessageKind.REMINDER:
        return False
    meant_for = message.payload.get("meant_for", message.audience)
    tried = [*message.payload.get("tried", []), attempt.to]
    people = (*ctx.center.coordinators, *ctx.settings.admins)
    for audience in (audiences.desk("default"), *map(audiences.user, people)):
        if destination(ctx.settings, (ctx.center.unit, audience)) not in tried:
            payload = {"meant_for": meant_for, "tried": tried}
            outbox.change(ctx.db, message, audience=audience, payload=payload, not_before=ctx.now)
            return True
    outbox.change(ctx.db, message, audience=meant_for, payload={})
    return False


def diversion_note(message: Message) -> list[Block]:
    tried = message.payload.get("tried")
    if not tried:
        return []
    return [Small(("This is here because I cannot post to ", _mention(tried[0]), "."))]


def _mention(to: str) -> Text:
    return Mention(to) if is_a_person(to) else Channel(to)


def is_a_person(to: str) -> bool:
    return to[0] not in "CG"
