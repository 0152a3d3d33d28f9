"""`/mob deadline`: calculates a deadline, and starts no clock."""

from standards import limits
from standards.dates import DateBias
from standards.findings import quoted
from standards.international import manifest_deadline
from standards.times import read_time, show_remaining, show_time
from standards.utf import utf_deadline
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, choice, subject
from workflows.core.parsing.kinds import TIME
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para, Reply, Small
from workflows.core.ui.text import Bold

WHICH = choice(
    "", {"utf": "utf clock?, unable to fill", "intl": "intl|international|manifest manifest?"}
)
RECEIVED = Field(
    "received",
    TIME,
    "received|recieved|rcvd|recd|placed|ordered|from {}, came in {}, got it {}",
    loose=True,
)
NEEDED = Field("needed", TIME, "needed|need by? {}", loose=True)
WHEN = Field("", TIME, loose=True)
ABOUT = subject("order|request, due, deadline")


def deadline(ctx: ReadContext, text: str) -> Reply:
    example = "deadline utf 7/14 1400, or /mob deadline intl 7/25 0800"
    line = read_line(ctx, text, [WHICH, RECEIVED, NEEDED, WHEN, ABOUT], example)
    times = [line.typed(field) for field in (RECEIVED, NEEDED, WHEN) if field in line]
    if WHICH not in line or not times:
        line.refuse("Enter utf or intl, and then a time.")
    if len(times) > 1:
        line.refuse(f"I did not understand {quoted(times[-1])} next to {quoted(times[0])}.")
    is_utf = line.get(WHICH) == "utf"
    if (NEEDED if is_utf else RECEIVED) in line:
        line.refuse("A UTF deadline uses the time received, and a manifest uses the time needed.")
    typed = times[0]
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
            why += " No time zone was given, so I used this center's."
    headline = Bold(f"{label} {ctx.time(due)}"), f" ({show_remaining(due, ctx.now)})"
    footnote = Small(f"No clock was started. {limit.source}")
    return Reply((headline, ". ", why), [Para((headline, "\n", why)), footnote], {"due": due})


COMMAND = Command(
    "deadline",
    "Calculate a UTF or manifest deadline, without starting a clock",
    deadline,
    examples=["deadline utf 7/14 1400", "deadline intl 7/25 0800 Australia/Sydney"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
