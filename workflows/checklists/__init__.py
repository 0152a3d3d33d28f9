"""The job aid's checklists, as cards that a desk ticks together."""

from workflows.checklists import ticking, verb
from workflows.checklists.ticking import KIND, Ticks
from workflows.core.naming import request_title
from workflows.core.records import Kind
from workflows.core.text import joined, plain

CHECKLIST = Kind(
    KIND,
    "Checklist",
    Ticks,
    title=lambda record: plain(joined([record.state.subject, request_title(record)])),
    standing=lambda record: record.state.standing,
    desk=lambda record: record.state.desk,
    deadlines=lambda desk, record: [],
    card=ticking.card,
    data=lambda desk, record: record.state.model_dump(include={"checklist", "items"}),
    steps=ticking.STEPS,
)

PARTS = (CHECKLIST, verb.VERB, verb.START)
