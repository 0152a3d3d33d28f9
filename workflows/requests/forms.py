"""What the actions on a request ask."""

import re
from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.areas import find_area
from standards.dates import DateBias
from standards.findings import Refused, quoted, warn
from standards.identifiers import IncidentNumber, read_unit
from standards.text_folding import fold
from standards.utf import NICC
from workflows.core.forms.definition import Ask, Form
from workflows.core.forms.fields import POSITION, REQUEST, UNIT
from workflows.core.read_context import ReadContext
from workflows.incidents.api import INCIDENT, INCIDENT_NAME

Received = Annotated[
    datetime | None,
    Ask("Received", example="7/14 1400", hint="If blank, it is now.", lean=DateBias.PAST),
]
Needed = Annotated[datetime | None, Ask("Needed", example="7/17 0600")]


_WHY = Ask("Why", example="It was mistyped", most=500, typed_as="because REASON")


def read_center(ctx: ReadContext, text: str) -> str:
    """Read a center's unit. It may also be given by its name here, or as NICC or NRCC."""
    for center in ctx.settings.centers:
        names = {fold(center.unit), fold(center.name), fold(center.unit[3:])} - {""}
        if fold(text) in names:
            return center.unit
    area = find_area(text)
    if area:
        return area.unit
    if fold(text) == "nicc":
        return NICC
    try:
        unit = read_unit(text)
    except Refused:
        raise Refused(
            f"I do not know a center named {quoted(text)}. Type its unit ID, as in MT-NRC."
        ) from None
    if unit not in ctx.settings.by_unit and unit != ctx.center.orders_from:
        ctx.warnings.append(
            warn(f"{unit} does not use this mobdesk. Check that it is the right center.")
        )
    return unit


def center_typed(ctx: ReadContext, words: str) -> str:
    """Return the center in the words after "place". With none, it is the next center up."""
    center = re.sub(r"(?i)^(?:up\b ?)?(?:with\b ?|to |w/ ?)?", "", words)
    return center or ctx.center.orders_from or ""


class Correction(Form):
    received: Annotated[datetime, Ask("Received", lean=DateBias.PAST)]
    needed: Needed = None
    position: Annotated[str, POSITION] = ""
    reason: Annotated[str, Ask("Why")] = ""


class Reorder(Form):
    request: Annotated[str, Ask("New request number", example="O-31", read=REQUEST.read)]
    received: Received = None
    needed: Needed = None


class MoreTime(Form):
    until: Annotated[datetime, Ask("Answer by", example="1530, or in 45m")]
    agreed_by: Annotated[str, Ask("Who agreed at NRCC", most=60)]


class PlaceWithForm(Form):
    center: Annotated[str, replace(UNIT, label="Center", example="MT-NRC", read=read_center)]


class RenumberForm(Form):
    request: Annotated[str, replace(REQUEST, label="The right number")]
    reason: Annotated[str, _WHY]


class MoveForm(Form):
    incident: Annotated[IncidentNumber, replace(INCIDENT, label="The right incident")]
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    reason: Annotated[str, _WHY]
