"""`/mob id`: reads an incident number."""

from standards.findings import Refused
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Para, Reply
from workflows.core.ui.text import Bold
from workflows.incidents import lookup, queries


def identify(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Give an incident number, as in /mob id MT-FNF-567.")
    number = lookup.read_number(ctx, text)
    known = lookup.known(ctx, number)
    unit = queries.unit_listing(ctx, number.unit)
    facts = [
        ("Unit", f"{number.unit} {unit.name}" if unit else number.unit),
        ("Local number", number.local),
        ("Year", str(number.year or "")),
        ("Name", known.name if known else ""),
    ]
    data = {"unit": number.unit, "local": number.local, "year": number.year}
    return Reply(number.in_full, [Para(Bold(str(number))), Facts(facts)], data)


COMMAND = Command(
    "id",
    "Read an incident number and put it in standard form",
    identify,
    examples=["id mt-fnf-567", "id 2026-MTFNF-000567"],
    shareable=True,
    topic=Topic.LOOKUP,
)
