"""`/mob id`: reads an incident number."""

from standards.findings import Refused
from standards.identifiers import read_incident
from storage import listings
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.parts import Topic, Verb
from workflows.core.replies import Facts, Para, Reply
from workflows.core.text import Bold


def identify(desk: Desk, text: str) -> Reply:
    if not text:
        raise Refused("Give an incident number, as in /mob id MT-FNF-567.")
    number = read_incident(text)
    desk.warnings += number.findings
    incidents.warn_if_unlisted(desk, listings.List.UNITS, number.unit)
    known = incidents.known(desk, number)
    unit = listings.get(desk.db, listings.List.UNITS, number.unit)
    facts = [
        ("Unit", f"{number.unit} {unit.name}" if unit else number.unit),
        ("Local number", number.local),
        ("Year", str(number.year or "")),
        ("Name", known.name if known else ""),
    ]
    data = {"unit": number.unit, "local": number.local, "year": number.year}
    return Reply(number.in_full, [Para(Bold(str(number))), Facts(facts)], data)


PARTS = (
    Verb(
        "id",
        "Read an incident number and put it in standard form",
        identify,
        examples=["id mt-fnf-567", "id 2026-MTFNF-000567"],
        shareable=True,
        topic=Topic.LOOKUP,
    ),
)
