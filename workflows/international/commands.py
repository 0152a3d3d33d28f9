"""`/mob intl`."""

import re
from datetime import tzinfo
from typing import Any
from zoneinfo import ZoneInfo

from standards.findings import Refused, note, quoted
from standards.time_zones import country_names, zones_of_country
from standards.times import read_time
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.fields import Field, Kind
from workflows.core.parsing.kinds import REQUEST_SHAPE, WORDS
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values
from workflows.international.actions import START
from workflows.international.model import InternationalOrder


def _country_shape(ctx: ReadContext, text: str) -> str:
    """Return a pattern for a country that follows the request. Elsewhere it may be a name."""
    after_request = re.search(rf"(?i)\b{REQUEST_SHAPE},? (?:to |for )?(.*)", text)
    following = after_request[1].lower() if after_request else ""
    named = [name for name in country_names() if following.startswith(name.lower())]
    return "|".join(map(re.escape, sorted(named, key=len, reverse=True))) or "(?!)"


NEEDED = Field("needed", WORDS, "needed|need by? {}")
COUNTRY = Field("country", WORDS, "country {}")
BARE_COUNTRY = Field("country", Kind(_country_shape, WORDS.read), "to? {}")
TRAVELER = Field("traveler", WORDS, "traveler {}")
_FIELDS: list[Field[Any]] = [INCIDENT_FIELD, REQUEST_FIELD, NEEDED, COUNTRY, BARE_COUNTRY, TRAVELER]

_SEVERAL = re.compile(rf"(?i)\b{REQUEST_SHAPE}(?:(?: thru | through |, | and ){REQUEST_SHAPE})+\b")


def _zone_typed(ctx: ReadContext, needed: str) -> tzinfo | None:
    try:
        return read_time(needed, ctx.now, ctx.zone).zone
    except Refused as refusal:
        if not needed[-1].isalpha():
            raise
        raise Refused(
            f"{refusal} For a zone abroad, type its name, as in Australia/Sydney."
        ) from None


def _earliest_zone(ctx: ReadContext, needed: str, country: str) -> ZoneInfo:
    """Return the center's or the country's zone in which the needed time comes first."""
    about_then = read_time(needed, ctx.now, ctx.zone).at
    wall_clock = about_then.astimezone(ctx.zone)
    zones = [ctx.zone, *zones_of_country(country)]
    return min(zones, key=lambda zone: wall_clock.replace(tzinfo=zone).timestamp())


def _zone_values(ctx: ReadContext, needed: str, country: str) -> Values:
    typed = _zone_typed(ctx, needed)
    if typed:
        return {"zone": typed.key if isinstance(typed, ZoneInfo) else ctx.zone.key}
    if country:
        return {"zone": _earliest_zone(ctx, needed, country).key, "zone_is_a_guess": True}
    text = (
        f"You did not type a time zone, so I used this center's ({ctx.zone.key}). "
        "If the needed time is in the destination's zone, press Change details on the card."
    )
    ctx.warnings.append(note(text))
    return {"zone": ctx.zone.key}


def intl(ctx: Context, text: str) -> Outcome:
    several = _SEVERAL.search(text)
    if several:
        raise Refused(
            "Each international order has its own manifest and travelers, so give each request "
            f"in {quoted(several[0])} its own line."
        )
    line = read_line(ctx, text, _FIELDS, "intl ID-NIC-42 O-3 needed 7/25 0800 country Canada")
    if COUNTRY in line and BARE_COUNTRY in line:
        line.refuse("Type the country only once.")
    country = BARE_COUNTRY if BARE_COUNTRY in line else COUNTRY
    values = order_values(line) | line.form_values(
        needed=NEEDED, country=country, traveler=TRAVELER
    )
    zone = _zone_values(ctx, line.typed(NEEDED), line.typed(country)) if NEEDED in line else {}
    return run_or_open_form(ctx, START, {**values, **zone})


COMMAND = Command(
    "intl",
    "Track an international order from its manifest to clearance",
    intl,
    examples=[
        "intl ID-NIC-000042 O-3 needed 7/25 0800 America/Edmonton country Canada",
        "intl",
    ],
    aliases=["international", "manifest"],
    writes=True,
    acts_on=InternationalOrder,
    menu="International",
    order=40,
)
