"""`/mob deadline`: works out a deadline, and starts no clock."""

from standards import limits
from standards.dates import DateBias
from standards.findings import Refused
from standards.international import manifest_deadline
from standards.times import read_time, show_remaining, show_time
from standards.utf import utf_deadline
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para, Reply, Small
from workflows.core.ui.text import Bold


def deadline(ctx: ReadContext, text: str) -> Reply:
    which, typed = first_word(text)
    if first_word(typed)[0] in ("received", "needed"):
        _, typed = first_word(typed)
    if which not in ("utf", "intl", "international", "manifest") or not typed:
        raise Refused(
            "Say which, and from when: deadline utf 7/14 1400, or deadline intl 7/25 0800."
        )
    is_utf = which == "utf"
    moment = read_time(typed, ctx.now, ctx.zone, DateBias.PAST if is_utf else DateBias.NEAREST)
    ctx.warnings += moment.warnings
    given = ctx.time(moment.at)
    if moment.zone:
        as_typed = show_time(moment.at, moment.zone, ctx.now)
        if as_typed != given:
            given = f"{as_typed} ({given} here)"
    if is_utf:
        label = "UTF deadline"
        due = utf_deadline(moment.at)
        limit = limits.UTF_WINDOW
        why = f"{limits.hours(limit)} hours after it was received, {given}."
    else:
        label = "Manifest due"
        due = manifest_deadline(moment.at)
        limit = limits.MANIFEST_LEAD
        why = f"{limits.hours(limit)} hours before it is needed, {given}."
        if not moment.zone:
            why += " No zone was given, so I took this center's."
    headline = Bold(f"{label} {ctx.time(due)}"), f" ({show_remaining(due, ctx.now)})"
    footnote = Small(f"No clock was started. {limit.source}")
    return Reply((headline, ". ", why), [Para((headline, "\n", why)), footnote], {"due": due})


COMMAND = Command(
    "deadline",
    "Work out a UTF or manifest deadline, without starting a clock",
    deadline,
    examples=["deadline utf 7/14 1400", "deadline intl 7/25 0800 Australia/Sydney"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
