"""`/mob rest`: the rest that a shift earns."""

import re
from datetime import datetime, timedelta

from commands.calculators.line import HOURS, LENGTH, Line, answer
from standards import figures
from standards.dates import DateBias
from standards.fatigue import check_shift, rest_earned
from standards.findings import Refused
from standards.times import show_duration
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Reply, Small

_RATIO = figures.WORK_HOURS_PER_REST_HOUR
_LONGEST_READ = timedelta(hours=72)
_WORDS = "work worked working rest shift hours off crew back start"


def _shift(ctx: ReadContext, line: Line) -> tuple[datetime | None, datetime | None]:
    """Take a shift's start and end. `0600-2200` and `0600 2200` read as `from 0600 to 2200`."""
    line.rest = re.sub(r"(\d{4}|:\d\d|[ap]m) ?- ?(?=\d)", r"\1 to ", line.rest)
    line.rest = re.sub(r"(?<![/\d])(\d{4}) (?=\d{4}\b)", r"\1 to ", line.rest)
    line.rest = re.sub(
        r"^(?:rest |worked |shift )*(?=[^|]*?\S (?:to|until|till?) \d)", "from ", line.rest
    )
    line.rest = line.rest.replace("back on ", "back ")
    start = line.time(ctx, "on|from|start(?:ed|s)?", DateBias.PAST)
    end = line.time(ctx, "to|until|till?|off|end(?:ed|s)?", DateBias.NEAREST, start)
    return start, end


def _verdict(earned: timedelta, rested: timedelta | None) -> str:
    needed = f"They need {show_duration(earned)} of rest."
    if rested is None:
        return needed
    if rested >= earned:
        return f"✅ Enough. {needed}"
    return f"⚠️ Too little. {needed}"


def rest(ctx: ReadContext, text: str) -> Reply:
    line = Line(text, "rest 16h, or /mob rest 0600-2330 back 0600")
    if line.take("(?<!no )(?<!not )(?<!not a )pilots?"):
        why = "They follow the FAA's limits, or their agency's if those are stricter."
        return answer("Work/rest does not apply to pilots.", why, source=_RATIO.source, data={})
    start, end = _shift(ctx, line)
    back = line.time(ctx, "back|next", DateBias.COMING, end)
    rested = line.length(
        rf"(?:rested|slept) (?:for )?{HOURS}", rf"{HOURS} (?:of )?(?:rest|off|sleep)"
    )
    worked = end - start if start and end else line.length(LENGTH, HOURS)
    line.finish(worked is not None, _WORDS)
    assert worked is not None
    if back and (rested or not (start or end)):
        raise Refused(
            f"Give the hours slept, or both the shift's times and the time back. {line.how}"
        )
    if not timedelta() < worked <= _LONGEST_READ:
        raise Refused(
            f"A shift must end after it starts, and within {_LONGEST_READ.days} days. {line.how}"
        )
    if start and not end:
        end = start + worked
    if back and end:
        rested = back - end
    if rested is not None and rested < timedelta():
        raise Refused(f"They would be back before the shift ends. {line.how}")
    earned = rest_earned(worked)
    headline = _verdict(earned, rested)
    back_on = None
    if end:
        back_on = end + earned
        headline += f" Back on at {ctx.time(back_on)} or later."
    times = [("On", start), ("Off", end), ("Back on", back)]
    return answer(
        headline,
        f"{show_duration(worked)} of work or travel, at {_RATIO.value}:1.",
        Facts([(name, ctx.time(at)) for name, at in times if at]),
        Small("This is federal policy. A state or local agency's may differ."),
        source=_RATIO.source,
        data={
            "worked_hours": worked / timedelta(hours=1),
            "rest_hours": earned / timedelta(hours=1),
            "back_on": back_on,
            "enough": None if rested is None else rested >= earned,
        },
        findings=check_shift(worked, rested),
    )


COMMAND = Command(
    "rest",
    "How much rest a shift earns, and when they can be back on",
    rest,
    examples=["rest 16h", "rest 0600-2330 back 0600", "rest worked 18 slept 7"],
    aliases=["work", "worked", "work/rest", "workrest"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
