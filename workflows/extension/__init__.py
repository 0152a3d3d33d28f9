"""Assignments and their extensions."""

from standards.assignments import Resource
from workflows.core.records import Kind, Record
from workflows.extension import card, deadlines, steps, tracking
from workflows.extension.model import KIND, Assignment
from workflows.extension.options import ExtensionOptions

_DESKS = {
    Resource.PERSON: "overhead",
    Resource.CREW: "crews",
    Resource.TYPE_2_CREW: "crews",
    Resource.EQUIPMENT: "equipment",
    Resource.HELICOPTER_CREW: "aircraft",
}


def _desk(record: Record[Assignment]) -> str:
    return _DESKS.get(record.state.resource, "teams")


ASSIGNMENT = Kind(
    KIND,
    "Assignment",
    Assignment,
    title=card.title,
    standing=card.standing,
    desk=_desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
)

PARTS = (ASSIGNMENT, tracking.TRACK, deadlines.LAST_DAY, deadlines.RETURN, ExtensionOptions)
