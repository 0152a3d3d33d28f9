"""The fields that many forms share."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Annotated

from standards.findings import Refused
from standards.identifiers import (
    read_position,
    read_request,
    read_unit,
)
from standards.times import CLOCKS_MAY_DIFFER
from storage import listings
from storage.listings import ListName
from workflows.core.code_lists import warn_if_unlisted
from workflows.core.forms.definition import Ask, Form
from workflows.core.read_context import ReadContext


def _from_list(
    of: ListName, read: Callable[[str], object]
) -> Callable[[ReadContext, str], dict[str, str]]:
    """Return a type-ahead over a loaded list. A code that the list lacks is offered as typed."""

    def suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
        found = {one.code: f"{one.code} {one.name}" for one in listings.search(ctx.db, of, typed)}
        with suppress(Refused):
            code = str(read(typed))
            starts_a_name = any(f" {typed.lower()}" in label.lower() for label in found.values())
            if starts_a_name and code not in found:
                return found | {code: code}
            return {code: code} | found
        return found

    return suggest


def _read_position(ctx: ReadContext, text: str) -> str:
    return str(read_position(text))


def _read_unit(ctx: ReadContext, text: str) -> str:
    unit = read_unit(text)
    warn_if_unlisted(ctx, ListName.UNITS, unit)
    return unit


def check_position(ctx: ReadContext, position: str, request: str | None = None) -> None:
    """Warn of a position that the loaded list lacks. Only overhead requests name one."""
    if position and (request is None or request.startswith("O")):
        warn_if_unlisted(ctx, ListName.POSITIONS, read_position(position).code.split("-")[0])


def check_has_happened(ctx: ReadContext, at: datetime, field: str) -> None:
    if at > ctx.now + CLOCKS_MAY_DIFFER:
        text = f"{ctx.time(at)} is in the future. Enter the time when it was {field}."
        raise Refused(text, field=field)


REQUEST = Ask(
    "Request number", example="O-12", typed_as="REQUEST", read=lambda ctx, text: read_request(text)
)
POSITION = Ask(
    "Position or item",
    example="DIVS, or HECM (T) for a trainee",
    suggest=_from_list(ListName.POSITIONS, read_position),
    read=_read_position,
)
UNIT = Ask("Unit", example="MT-FNF", suggest=_from_list(ListName.UNITS, read_unit), read=_read_unit)


class ReasonForm(Form):
    reason: Annotated[str, Ask("Reason", long=True, most=500)]
