"""`/mob checklist`."""

import re

from standards.checklists import checklists
from standards.findings import UnreadableLine, quoted
from standards.phrases import nearest
from workflows.checklists.actions import START
from workflows.checklists.model import Checklist
from workflows.core.actions import Outcome
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing import free_text
from workflows.core.parsing.fields import Field, Kind
from workflows.core.parsing.kinds import WORDS
from workflows.core.parsing.reader import read_line
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import (
    INCIDENT_KIND,
)

INCIDENT = Field("incident", INCIDENT_KIND)
ABOUT = Field("for", WORDS)
MORE_ABOUT = Field("for", WORDS)  # what follows the incident, when words came before it too


def _one_of(keys_by_name: dict[str, str]) -> Kind[str]:
    names = sorted(keys_by_name, key=len, reverse=True)
    return Kind("|".join(map(re.escape, names)), lambda ctx, typed: keys_by_name[typed.lower()])


def _menu(keys: list[str], heading: str, incident: str, *more: Block) -> Reply:
    blocks: list[Block] = [Para(Bold(heading))]
    for key in keys:
        offered = checklists()[key]
        start = line_button("Start", f"checklist {key} {incident}")
        blocks.append(Para((Bold(offered.title), f"\n{offered.use}"), start))
    return Reply(heading, [*blocks, *more], {"checklists": keys})


def checklist(ctx: Context, text: str) -> Outcome:
    if not text:
        running = ctx.records.open(Checklist)[-10:]
        rows = [Para(f"{old.title} · {old.status_label}", old.button(OPEN)) for old in running]
        if rows:
            rows.insert(0, Para(Bold("In progress")))
        return _menu(list(checklists()), "Which checklist?", "", *rows)
    named = {
        phrase: key
        for key, listed in checklists().items()
        for phrase in (key, key.replace("-", " "), listed.title.lower(), *listed.words)
    }
    which = Field("checklist", _one_of(named), "{} checklist?")
    line = read_line(ctx, text, [which, INCIDENT, ABOUT, MORE_ABOUT], "checklist demob MT-FNF-567")
    incident = line.typed(INCIDENT)
    about = f"{line.typed(ABOUT)} {line.typed(MORE_ABOUT)}".strip()
    is_question = free_text.is_question(text)
    if which in line and line.comes_before(which, ABOUT) and not is_question:
        values = {"checklist": line.get(which), "incident": incident, "about": about}
        return run_or_open_form(ctx, START, values)
    words = f"{about} {line.typed(which)}".lower().strip("? ").split()
    starts = [" ".join(words[:count]) for count in (4, 3, 2, 1)] + [line.typed(which).lower()]
    near = [named[phrase] for start in starts for phrase in nearest(start, named, cutoff=70)]
    if near:
        return _menu(list(dict.fromkeys(near)), "Did you mean this?", incident or " ")
    if is_question:
        raise UnreadableLine("I have no checklist by that name. Type /mob checklist for the list.")
    heading = "Which checklist?"
    if about:
        heading = f"I have no checklist called {quoted(about)}. Choose one of these."
    return _menu(list(checklists()), heading, incident or " ")


COMMAND = Command(
    "checklist",
    "Start one of the job aid's checklists for the desk",
    checklist,
    examples=["checklist", "checklist demob MT-FNF-567", "checklist initial briefing for Sam"],
    aliases=["checklists"],
    writes=True,
    topic=Topic.SHIFT,
)
