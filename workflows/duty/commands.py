"""`/mob duty`."""

import re

from standards.dates import DateBias
from standards.findings import Refused, UnreadableLine, quoted
from workflows.core import directory
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.duty import WHOLE_CENTER
from workflows.core.parsing import free_text, kinds
from workflows.core.parsing.fields import FILLER, Field, choice, flag, subject
from workflows.core.parsing.reader import read_line
from workflows.core.people import Role
from workflows.core.settings import DESKS
from workflows.core.ui.replies import Press
from workflows.duty import views
from workflows.duty.actions import HAND_OVER, end_duty, put_on_duty
from workflows.duty.model import Place

_ASKING = ("who", "who's", "whos", "show", "now", "duty", "schedule")
_CHANGE = choice(
    "change",
    {"take": "take over?", "end": "end", "off": "off", "hand": "hand over? to?, handover|give to?"},
)
_DESK = choice(
    "desk",
    {str(desk): f"{desk} desk?" for desk in DESKS} | {WHOLE_CENTER: "default, whole? center"},
)
_SECOND = flag("second on call", "as? second|2nd|backup call?")
_UNTIL = Field("until", kinds.TIME, "until|till|til|thru|through {}", loose=True)
_PERSON = Field("person", kinds.WORDS)
_FIELDS = (_CHANGE, _DESK, _SECOND, _UNTIL, subject("|".join(_ASKING)), _PERSON)
_ONLY_LOOKS = {*FILLER, *DESKS, *_ASKING, "desk", "center", "whole", "second", "call"}


def _changes(text: str) -> bool:
    return not _ONLY_LOOKS.issuperset(re.findall(r"[@\w']+", text.lower()))


def duty(ctx: Context, text: str) -> Outcome:
    line = read_line(ctx, text, _FIELDS, example="duty take until 0600")
    change, named, typed_until = line.get(_CHANGE), line.typed(_PERSON), line.typed(_UNTIL)
    place = Place(line.get(_DESK) or WHOLE_CENTER, _SECOND in line)
    if not (change or named):
        if typed_until:
            raise Refused("Say who, as in duty take until 0600, or duty @name until 0600.")
        return views.duty_reply(ctx, place.desk)
    if named and change in ("take", "end", "off"):
        raise UnreadableLine(f"I did not understand {quoted(named)}. {line.how}")
    ctx.require(Role.DISPATCHER)
    if change in ("end", "off"):
        if typed_until:
            raise Refused("duty end takes effect now. To end later, type duty take until TIME.")
        return end_duty(ctx, place, only_own=change == "off")
    if change == "hand" and not named:
        values = {"desk": place.desk, "second": place.is_second, "until": typed_until}
        return OpenForm(Press(HAND_OVER.name), values)
    person = directory.find(ctx, named) if named else ctx.actor
    until = free_text.read(ctx, typed_until, DateBias.COMING) if typed_until else None
    return put_on_duty(ctx, person, place, until)


COMMAND = Command(
    "duty",
    "See who is on duty, take the duty, or hand it over",
    duty,
    examples=["duty", "duty overhead", "duty hand over"],
    aliases=["oncall"],
    writes_when=_changes,
    needs_center=True,
    shareable=True,
    topic=Topic.SHIFT,
    order=8,
)
