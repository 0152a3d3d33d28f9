"""`/mob id`: reads an incident number."""

from standards.findings import Refused
from standards.identifiers import read_incident
from storage import listings
from workflows.core.code_lists import warn_if_unlisted
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Para, Reply
from workflows.core.ui.text import Bold
from workflows.incidents import lookup


def identify(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Give an incident number, as in /mob id MT-FNF-567.")
    number = read_incident(text)
    ctx.warnings += number.findings
    warn_if_unlisted(ctx, listings.ListName.UNITS, number.unit)
    known = lookup.known(ctx, number)
    unit = listings.get(ctx.db, listings.ListName.UNITS, number.unit)
    facts = [
        ("Unit", f"{number.unit} {unit.name}" if unit else number.unit),
        ("Local number", number.local),
        ("Year", str(number.year or "")),
        ("Name", known.name if known else ""),
    ]
    data = {"unit": number.unit, "local": number.local, "year": number.year}
    return Reply(number.in_full, [Para(Bold(str(number))), Facts(facts)], data)


ID = Command(
    "id",
    "Read an incident number and put it in standard form",
    identify,
    examples=["id mt-fnf-567", "id 2026-MTFNF-000567"],
    shareable=True,
    topic=Topic.LOOKUP,
)
