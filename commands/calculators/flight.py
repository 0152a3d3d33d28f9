"""`/mob flight`: whether a flight needs a flight schedule. It asks what it was not told."""

from dataclasses import dataclass

from commands.calculators.line import Line, answer
from standards import aircraft, figures
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Reply, line_button

_CRITERIA = figures.FLIGHT_SCHEDULE_CRITERIA
_NOT = r"(?:no|not|non|without|never|isn'?t|won'?t|doesn'?t)[ -](?:be |an? |the |under )?"
_CONTROL = "agency(?: operational)?(?: control)?|cwn|exclusive[ -]use|eu|gov(?:ernmen)?t?|on order"
_LEAVES = (
    "(?:leav(?:e|es|ing)|out of|outside|cross(?:es|ing)?)(?: the| our| its)?"
    "(?: dispatch| local)?(?: zone| area)?"
)
_ABOARD = "(?:gov(?:ernmen)?t? )?(?:passengers?|pax|people|personnel|cargo)"
_STOPS = "(?:(?:fuel|briefing|passenger) )?stop(?:s|ping)?(?: for \\w+)?|pick ?up|drop ?off"
_DIRECT = "point[ -]to[ -]point|p2p|ptp|admin(?:istrative)?|ferry"
_WORDS = "flight schedule strip aircraft helicopter plane mission tactical zone aboard"


@dataclass(frozen=True)
class _Question:
    text: str
    answers: dict[str, str]  # the words that each button adds to the line


_QUESTIONS = (
    _Question(
        "Is the aircraft under agency operational control? A government aircraft is, and so is a "
        "CWN on its way to an order. A CWN released empty is not, nor is an exclusive-use "
        "aircraft moving before its availability period.",
        {"Yes": "agency", "No": "not agency"},
    ),
    _Question("Does it leave the dispatch zone?", {"Yes": "leaving zone", "No": "local"}),
    _Question(
        "What kind of flight is it?",
        {
            "Point to point": "point to point",
            "Mission, with a stop": "mission with a stop",
            "Mission, no stop": "mission no stop",
        },
    ),
)


def _yes_or_no(line: Line, no: str, yes: str) -> bool | None:
    if line.take(no):
        return False
    if line.take(yes):
        return True
    return None


def _read(line: Line) -> tuple[bool | None, bool | None, bool | None]:
    control: bool | None
    if line.take("released(?: empty)?"):
        line.take("cwn")
        control = _yes_or_no(line, f"{_NOT}{_ABOARD}", _ABOARD) or False
    else:
        control = _yes_or_no(line, f"{_NOT}(?:{_CONTROL})|(?:before|pre)[ -](?:its )?map", _CONTROL)
    leaves = _yes_or_no(
        line, f"{_NOT}(?:{_LEAVES})|(?:in|inside|within)(?: the| our)? zone", _LEAVES
    )
    if leaves is None and line.take("local|stay(?:s|ing)?"):
        leaves = False
    stops = _yes_or_no(line, f"{_NOT}(?:{_STOPS})", _STOPS)
    direct = _yes_or_no(line, f"{_NOT}(?:{_DIRECT})", _DIRECT)
    return control, leaves, direct or stops


def flight(ctx: ReadContext, text: str) -> Reply:
    line = Line(text or "schedule", "flight cwn leaving zone point to point")
    known = _read(line)
    line.finish(known != (None, None, None) or line.rest == "schedule", _WORDS)
    required = aircraft.needs_flight_schedule(*known)
    marks = {True: "Yes", False: "No", None: "Not known"}
    criteria = zip(known, _CRITERIA.value, strict=True)
    more: list[Block] = [Lines([f"{marks[holds]}: {words}" for holds, words in criteria])]
    if required is None:
        question = _QUESTIONS[known.index(None)]
        headline = "A flight schedule is required only if all three hold."
        why = question.text
        choices = [
            line_button(label, f"flight {text} {add}") for label, add in question.answers.items()
        ]
        more.insert(0, Controls(choices))
    elif required:
        headline = "Yes, a flight schedule is required."
        why = "The pilot or flight manager fills it in for the originating dispatch center."
        more.append(Controls([line_button("Flight request form", "form flight")]))
    else:
        headline = "No flight schedule is required."
        why = "It takes all three of these. Flight following is a separate duty."
        if "released" in text.lower() and not known[0]:
            why += " I took it that no government people or cargo are aboard."
    return answer(headline, why, *more, source=_CRITERIA.source, data={"required": required})


COMMAND = Command(
    "flight",
    "Whether a flight needs a flight schedule",
    flight,
    examples=["flight", "flight cwn leaving zone point to point", "flight mission no stop"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
