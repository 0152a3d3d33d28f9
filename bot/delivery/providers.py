"""Email, text messages and Teams, through Apprise. Only this module sees an address or a secret.

Apprise is imported on first use: its plugins take a third of a second and 20 MB.
"""

import logging
import os
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING
from urllib.parse import quote

from standards.findings import Refused
from workflows.core.outside_addresses import TO, VARIABLE, AddressName
from workflows.core.settings import Settings
from workflows.core.ui.replies import Attachment

if TYPE_CHECKING:
    from apprise import NotifyBase

_LONGEST_TEXT = 1400  # characters. With its subject it stays under a text message's 1,600
_LOGGERS_THAT_QUOTE_URLS = ("apprise", "urllib3", "oauthlib", "requests_oauthlib")


class NotDelivered(Exception):
    """The provider did not take the message. Its own words are not kept: they quote the address."""


def every_address(settings: Settings) -> list[AddressName]:
    names = [*settings.contacts, *settings.notify]
    return [address for name in names for address in settings.addresses_of(name)]


def check_settings(settings: Settings) -> None:
    """Refuse a missing variable, or a URL or an address that Apprise cannot use. Send nothing."""
    for route in settings.notify:
        _with_variables(settings, route)
    for address in every_address(settings):
        _provider(settings, address)


def deliver(
    settings: Settings,
    address: AddressName,
    subject: str,
    lines: Sequence[str],
    file: Attachment | None = None,
) -> None:
    """Send a message now, and wait for the provider. Raise NotDelivered if it does not take it."""
    provider = _provider(settings, address)

    from apprise import Apprise, NotifyFormat
    from apprise.attachment.memory import AttachMemory

    from bot.delivery import provider_network

    provider_network.install()
    attachment = None
    if file and provider.attachment_support:
        attachment = AttachMemory(content=file.content, name=file.name)  # type: ignore[no-untyped-call]
    for body in _bodies(lines, max(provider.body_maxlen, _LONGEST_TEXT)):
        try:
            delivered = Apprise(provider).notify(
                body, _one_line(subject), body_format=NotifyFormat.TEXT, attach=attachment
            )
        except Exception:  # noqa: BLE001 (a plugin's error can quote its URL)
            raise NotDelivered from None
        if not delivered:
            raise NotDelivered
        attachment = None


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _bodies(lines: Sequence[str], longest: int) -> Iterator[str]:
    """Yield the lines, in as few messages as will hold them."""
    body = ""
    for line in lines:
        line = _one_line(line)[:longest]
        if len(lines) > 1:
            line = f"- {line}"
        if body and len(body) + len(line) > longest:
            yield body.rstrip()
            body = ""
        body += f"{line}\n"
    yield body.rstrip()


def _provider(settings: Settings, address: AddressName) -> "NotifyBase":
    for name in _LOGGERS_THAT_QUOTE_URLS:
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)

    from apprise import Apprise, AppriseAsset

    url = _with_variables(settings, address.route)
    if address.contact:
        if TO not in url:
            raise Refused(f"notify > {address.route} needs {TO} where a contact's address goes.")
        to = settings.contacts[address.contact][address.route].get_secret_value()
        url = url.replace(TO, quote(to, safe=""))
    asset = AppriseAsset(app_id="mobdesk", app_desc="mobdesk", app_url="", async_mode=False)
    asset.image_url_mask = asset.image_url_logo = ""  # or Teams fetches Apprise's logo
    try:
        provider = Apprise.instantiate(url, asset)
    except Exception:  # noqa: BLE001 (a parser's error can quote the URL)
        provider = None
    if provider is None:
        raise Refused(
            f"notify > {address.route} is not a URL that Apprise can use. "
            "Compare it, and its variables, with the examples in docs/admin/outside-slack.md."
        )
    # Given no valid recipient, some providers send to the sender's own number.
    if address.contact and getattr(provider, "targets", None) == []:
        raise Refused(f"contacts > {address.contact} > {address.route} is not a valid address.")
    return provider


def _with_variables(settings: Settings, route: str) -> str:
    """Return a route's URL with each ${NAME} filled in from the environment."""
    url = settings.notify[route].get_secret_value()

    def value_of(variable: re.Match[str]) -> str:
        value = os.environ.get(variable[1], "").strip()
        if not value:
            raise Refused(f"notify > {route} needs the environment variable {variable[1]}; set it.")
        before, after = url[: variable.start()], url[variable.end() :]
        if not before:  # the variable holds the URL itself
            return value
        is_login = "@" in re.split("[/?]", after)[0]
        if is_login or "?" in before:
            return quote(value, safe="")
        return quote(value, safe=":/[]")  # a host and port, or part of the path

    return VARIABLE.sub(value_of, url)
