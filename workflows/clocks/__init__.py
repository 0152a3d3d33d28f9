"""`/mob clock`: the standards' other clocks, and a dispatcher's own, once or recurring."""

from workflows.clocks import card, deadlines, starting, steps, turning, verb
from workflows.clocks.model import KIND, Clock
from workflows.core.naming import request_title
from workflows.core.records import Kind
from workflows.core.text import joined, plain

CLOCK = Kind(
    KIND,
    "Clock",
    Clock,
    title=lambda record: plain(joined([record.state.name, request_title(record)])),
    standing=lambda record: record.state.status.capitalize(),
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
)

PARTS = (CLOCK, verb.VERB, starting.START, turning.ROUTINE, *deadlines.SCHEDULES)
