"""The `notify` and `contacts` settings, and the names by which the store knows an address.

A route is one Apprise URL under `notify`. A contact is a person with an address on some routes.
A route that needs no contact's address, such as a Teams channel, is an address by itself.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, SecretStr

from standards.findings import quoted
from standards.phrases import did_you_mean

TO = "{to}"
EMAIL = "email"  # the route that can carry a PDF
VARIABLE = re.compile(r"\$\{([A-Za-z_][A-Za-z0-9_]*)\}")
_AUDIENCE = "outside:"


def _check_route_name(name: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_-]{0,39}", name):
        raise ValueError("name it with one lowercase word, such as email, sms or teams")
    return name


def _check_contact_name(name: str) -> str:
    if not re.fullmatch(r"[^\W\d][\w .,'’()-]{0,59}", name):
        raise ValueError("name a contact by member ID, or by a name such as Pat Lee")
    return name


def _read_url(value: object) -> str:
    url = str(value).strip()
    if not re.match(r"[A-Za-z][A-Za-z0-9]*://\S|\$\{", url):
        raise ValueError("it must be an Apprise URL, as in mailtos://smtp.example.gov?to={to}")
    if "${" in VARIABLE.sub("", url):
        raise ValueError("write a variable as ${NAME}, with only letters, digits and _ in NAME")
    return url


def _read_address(value: object) -> str:
    is_text_or_number = isinstance(value, str | int) and not isinstance(value, bool)
    address = str(value).strip()
    if not (is_text_or_number and address and address.isprintable()):
        raise ValueError("it must be one address or phone number")
    return address


RouteName = Annotated[str, AfterValidator(_check_route_name)]
ContactName = Annotated[str, AfterValidator(_check_contact_name)]
RouteUrl = Annotated[SecretStr, BeforeValidator(_read_url)]
ContactAddress = Annotated[SecretStr, BeforeValidator(_read_address)]
Routes = Mapping[str, SecretStr]
Contacts = Mapping[str, Mapping[str, SecretStr]]


@dataclass(frozen=True)
class AddressName:
    """Names an address without giving it away, so it is fit for the store and the logs."""

    route: str
    contact: str = ""

    def __str__(self) -> str:
        if self.contact:
            return f"{self.contact} by {self.route}"
        return self.route

    @property
    def audience(self) -> str:
        return f"{_AUDIENCE}{self.route}:{self.contact}"


def address_in(audience: str) -> AddressName | None:
    """Return the outside address that an audience names, or None if it is in Slack."""
    if not audience.startswith(_AUDIENCE):
        return None
    route, _, contact = audience.removeprefix(_AUDIENCE).partition(":")
    return AddressName(route, contact)


def addresses_of(name: str, routes: Routes, contacts: Contacts) -> list[AddressName]:
    """Return the addresses of a contact, or the one of a route that needs no contact."""
    if name in contacts:
        return [AddressName(route, name) for route in contacts[name]]
    if name in routes and TO not in routes[name].get_secret_value():
        return [AddressName(name)]
    return []


def check_contacts(routes: Routes, contacts: Contacts) -> None:
    """Raise ValueError unless each address of each contact has a route that can carry it."""
    for name, addresses in contacts.items():
        if name in routes:
            raise ValueError(f"{name} is under both notify and contacts; rename one")
        for route in addresses:
            if route not in routes:
                raise ValueError(
                    f"contacts > {name} has {route}, but notify has no URL for {route}."
                    f"{did_you_mean(route, list(routes))}"
                )
            url = routes[route].get_secret_value()
            if TO not in url and not VARIABLE.fullmatch(url):
                raise ValueError(f"notify > {route} needs {TO} where a contact's address goes")


def check_copies(names: Iterable[str], routes: Routes, contacts: Contacts) -> None:
    """Raise ValueError unless each name has an address."""
    for name in names:
        if not addresses_of(name, routes, contacts):
            raise ValueError(
                f"copies names {quoted(name)}, which is neither a contact with an address nor "
                f"a URL without {TO} under notify.{did_you_mean(name, [*contacts, *routes])}"
            )
