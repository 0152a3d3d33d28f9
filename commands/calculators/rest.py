"""`/mob rest`: the rest that a shift earns."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from commands.calculators.answers import answer
from commands.calculators.shared_fields import ASKING, BREAKS, RESTED, WHO
from standards import figures
from standards.dates import DateBias
from standards.fatigue import check_shift, rest_earned
from standards.findings import Refused, quoted
from standards.times import show_duration
from workflows.core.declarations import Command, Topic
from workflows.core.parsing import free_text
from workflows.core.parsing.fields import Field, Kind, choice, flag, subject
from workflows.core.parsing.kinds import HOURS, TIME, WORDS
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Reply, Small

_RATIO = figures.WORK_HOURS_PER_REST_HOUR
_LONGEST_READ = timedelta(hours=72)
_LONGEST_SPLIT = timedelta(hours=8)  # a longer gap is the rest between two shifts
_MOST_PARTS = 8  # of one split shift

_NEXT_DAY = r"(?:the )?(?:next|following) (?:day|morning)"
_LATER = rf"{_NEXT_DAY} (?:at )?(?:{free_text.TIME})|(?:{free_text.TIME})(?:,? {_NEXT_DAY})?"
_FROM_TO = rf"({free_text.TIME})(?: ?- ?| (?:to|until|till?|thru|through) | )({_LATER})"
_LATER_TIME = Kind(_LATER, WORDS.read)
_TRAVEL = "travel|traveled|traveling|travelled|drive|drove|driving"
_NOT = "not|won't|wont|can't|cant|didn't|didnt"
_SAYS_IT_STARTED = re.compile(r"(?i)\b(?:since|from|started|began|came|clocked (?:on|in))\b")
_SAYS_IT_IS_OVER = re.compile(r"(?i)\b(?:worked|pulled|after|did|had|yesterday)\b")

SHIFT = Field("shift", Kind(_FROM_TO, WORDS.read), "then? from|between? {}", many=True)
START = Field(
    "on",
    TIME,
    """on|from|since|start|starts|started|starting|began|in {}, on duty|shift since? {},
    came|clocked|went on|in {}, started|start work|shift {}""",
)
END = Field(
    "off",
    _LATER_TIME,
    f"""to|until|till|til|thru|end|ends|ended|ending|finished|done|out|stopped|quit {{}},
    got|get|gets|came|clocked|went? off|out duty|shift|line? {{}}, bedded down {{}},
    {_NOT} be|get|getting? off|done until|till|til {{}}""",
)
BACK = Field(
    "back",
    _LATER_TIME,
    """back|return|returning|resume|restart|briefing by? {}, next shift? start|starts? {},
    come|go|start|be? back on|to|in? duty|work|shift|line? by? {}, start|work|on again {},
    off until|till|til {}, can|could they|he|she|we|i|crew|engine? start|work|on|in {},
    ok|okay|able|good|legal|allowed|need|needs|have|has|want|wants to start|work|on|in {},
    need|needs|needed|want|wants them|him|her? on|in {}""",
)
WORKED = Field(
    "worked",
    HOURS,
    """after? {}, worked|work|working|shift|pulled {}, on duty|shift|line {},
    after? {} work|worked|shift|day|straight|on, after? {} on duty|shift|line|fire""",
)
MORE_WORK = Field(
    "and",
    HOURS,
    f"""plus|+|then|another {{}} more? work?, plus|+|then? {{}} {_TRAVEL} time|home|back?,
    plus|+|then? {_TRAVEL} time|home|back? {{}}""",
    many=True,
)
INCLUDED = Field("including travel", HOURS, f"including|includes|incl {{}} {_TRAVEL}")
DAY_WORKED = choice("worked", {"today": "today", "yesterday": "yesterday"})
PILOT = flag("a pilot", "helicopter|helo|tanker|airtanker|seat|aircraft? pilot|pilots")
NO_PILOT = flag("not a pilot", "pilot car|truck|vehicle|escort driver?, not|no|non pilot")
ABOUT = subject(
    f"""work, worked, working, rest, work/rest, shift, sleep, time off, hours off|rest|sleep,
    many hours, owed|owe|earned|earn, 2:1, 2 to 1, ratio, meet|meets, after, straight,
    come|go|start? back on|to? duty|work|shift?, start again?, earliest,
    including|includes {_TRAVEL}"""
)
_FIELDS: list[Field[Any]] = [
    *(SHIFT, START, END, BACK, WORKED, MORE_WORK, INCLUDED, RESTED, DAY_WORKED, BREAKS),
    *(PILOT, NO_PILOT, WHO, ABOUT, ASKING),
]


@dataclass(frozen=True)
class _Shift:
    worked: timedelta
    start: datetime | None
    end: datetime | None


def _days_later(ctx: ReadContext, at: datetime, days: int) -> datetime:
    """Return the same time on the clock, that many days on."""
    return (at.astimezone(ctx.zone) + timedelta(days=days)).astimezone(UTC)


def _time_after(
    ctx: ReadContext, typed: str, earlier: datetime | None, shift_start: datetime | None
) -> datetime:
    """Read a time that follows another. "Next day" is the day after the shift started."""
    words, says_next_day = re.subn(rf"(?i),? ?{_NEXT_DAY}(?: at)?", "", typed)
    at = free_text.read(ctx, words.strip(), DateBias.NEAREST, earlier)
    if free_text.names_its_day(words) or not shift_start:
        return at
    is_same_day = at.astimezone(ctx.zone).date() == shift_start.astimezone(ctx.zone).date()
    if is_same_day and (says_next_day or at == shift_start):
        return _days_later(ctx, at, 1)
    return at


def _start_and_end(ctx: ReadContext, line: Line) -> tuple[datetime | None, datetime | None]:
    typed_start, typed_end = line.typed(START), line.typed(END)
    both = re.fullmatch(_FROM_TO, line.get(SHIFT) or "", re.IGNORECASE)
    if both:
        if typed_end:
            line.refuse("You gave the end of the shift twice.")
        typed_start, typed_end = both.groups()
    if not typed_start:
        return None, _time_after(ctx, typed_end, None, None) if typed_end else None
    start = free_text.read(ctx, typed_start, DateBias.PAST)
    if not typed_end:
        return start, None
    end = _time_after(ctx, typed_end, start, start)
    if free_text.names_its_day(typed_end) and not free_text.names_its_day(typed_start):
        # The one date dates both, as in 0600-2200 yesterday.
        start = free_text.read(ctx, typed_start, since=_days_later(ctx, end, -1))
        if "tom" in typed_end.lower() and start.astimezone(ctx.zone).date() > ctx.today:
            line.refuse("Also say which day the shift starts.")
    return start, end


def _later_parts(ctx: ReadContext, line: Line, end: datetime) -> tuple[timedelta, datetime]:
    """Return the work in a split shift after its first part, and when the last part ends."""
    parts = line.all(SHIFT)
    if len(parts) > _MOST_PARTS:
        line.refuse(f"Give one shift at a time, in no more than {_MOST_PARTS} parts.")
    worked = timedelta()
    for typed in parts[1:]:
        both = re.fullmatch(_FROM_TO, typed, re.IGNORECASE)
        assert both
        start = _time_after(ctx, both[1], end, None)
        if not timedelta() <= start - end < _LONGEST_SPLIT:
            line.refuse(f"{quoted(typed)} is not part of the same shift. Ask about it by itself.")
        end = _time_after(ctx, both[2], start, start)
        if end <= start:
            line.refuse("A shift must end after it starts.")
        worked += end - start
    return worked, end


def _check_which_start(line: Line) -> None:
    """Refuse a start that could be the next shift's, as in "worked 17h, start 0600"."""
    if START not in line or SHIFT in line or BACK in line or _SAYS_IT_STARTED.search(line.text):
        return
    follows_the_hours = line.comes_before(WORKED, START) and _SAYS_IT_IS_OVER.search(line.text)
    if line.comes_before(END, START) or (follows_the_hours and END not in line):
        typed = line.typed(START)
        raise Refused(
            f"I cannot tell which shift starts at {quoted(typed)}. Type started {typed} for the "
            f"one that they worked, or back {typed} for the next one."
        )


def _read_shift(ctx: ReadContext, line: Line) -> _Shift:
    _check_which_start(line)
    start, end = _start_and_end(ctx, line)
    if DAY_WORKED in line and (start or end):
        line.refuse(f"Put {line.get(DAY_WORKED)} next to the time that it goes with.")
    worked = line.get(WORKED)
    more = sum(line.all(MORE_WORK), timedelta())
    breaks = sum(line.all(BREAKS), timedelta())
    if start and end:
        if end <= start:
            line.refuse("A shift must end after it starts.")
        later, last_end = _later_parts(ctx, line, end)
        on_duty = end - start + later
        if worked is not None and worked != on_duty:
            line.refuse(f"Those times are {show_duration(on_duty)} apart. Check the hours.")
        if breaks >= on_duty:
            line.refuse("The break is as long as the shift. Check the times.")
        return _Shift(on_duty - breaks + more, start, last_end + more)
    if breaks:
        line.refuse("With a break, give the shift's start and end. Or give only the hours worked.")
    if worked is None and not more:
        line.refuse_as_incomplete("the hours worked, or the shift's start and end")
    worked = (worked or timedelta()) + more
    return _Shift(worked, start, start + worked if start else end)


def _read_back(ctx: ReadContext, line: Line, shift: _Shift) -> datetime | None:
    typed = line.typed(BACK)
    if SHIFT in line and START in line:  # a second start is that of the next shift
        if typed:
            line.refuse("You gave the start of the shift twice.")
        typed = line.typed(START)
    if not typed:
        return None
    if RESTED in line:
        line.refuse("Give either the hours that they slept or the time that they are back.")
    if not shift.end:
        return free_text.read(ctx, re.sub(f"(?i){_NEXT_DAY}", "tomorrow", typed), DateBias.COMING)
    back = _time_after(ctx, typed, shift.end, shift.start or shift.end - shift.worked)
    if back < shift.end:
        line.refuse("They would be back before the shift ends.")
    return back


def _verdict(earned: timedelta, rested: timedelta | None) -> str:
    needed = f"They need {show_duration(earned)} of rest."
    if rested is None:
        return needed
    if rested >= earned:
        return f"✅ That is enough rest. {needed}"
    return f"⚠️ That is not enough rest. {needed}"


def rest(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, _FIELDS, "rest 16h, or /mob rest 0600-2330 back 0600")
    if PILOT in line:
        if WHO in line or NO_PILOT in line:
            line.refuse("Pilots have other limits, so ask about the others by themselves.")
        why = "They follow the FAA's limits, or their agency's if those are stricter."
        headline = "Work/rest does not apply to pilots."
        return answer(headline, why, line.said_back, source=_RATIO.source, data={})
    shift = _read_shift(ctx, line)
    if not timedelta() < shift.worked <= _LONGEST_READ:
        line.refuse(f"A shift must end after it starts, and within {_LONGEST_READ.days} days.")
    back = _read_back(ctx, line, shift)
    rested = back - shift.end if back and shift.end else line.get(RESTED)
    earned = rest_earned(shift.worked)
    headline = _verdict(earned, rested)
    back_on = None
    if shift.end:
        back_on = shift.end + earned
        headline += f" They can be back on at {ctx.time(back_on)} or later."
    elif back:
        headline += f" To be back on at {ctx.time(back)}, they must be off by "
        headline += f"{ctx.time(back - earned)}."
    times = [("On", shift.start), ("Off", shift.end), ("Back on", back)]
    why = f"That is for {show_duration(shift.worked)} of work or travel, at {_RATIO.value}:1."
    if BREAKS in line or len(line.all(SHIFT)) > 1:
        why += " I counted the break as neither work nor rest."
    return answer(
        headline,
        why,
        Facts([(name, ctx.time(at)) for name, at in times if at]),
        line.said_back,
        Small("This is federal policy. State and local policies may differ."),
        source=_RATIO.source,
        data={
            "worked_hours": shift.worked / timedelta(hours=1),
            "rest_hours": earned / timedelta(hours=1),
            "back_on": back_on,
            "enough": None if rested is None else rested >= earned,
        },
        findings=check_shift(shift.worked, rested),
    )


COMMAND = Command(
    "rest",
    "How much rest a shift earns, and when they can be back on",
    rest,
    examples=[
        "rest 16h",
        "rest 0600-2330 back 0600",
        "rest worked 18 slept 7",
        "rest 14h plus 3h travel",
    ],
    aliases=["work", "worked", "work/rest", "workrest"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
