"""`/mob checklist`."""

import re

from standards.checklists import checklists
from standards.findings import UnreadableLine
from standards.phrases import nearest
from workflows.checklists.actions import START
from workflows.checklists.model import Checklist
from workflows.core.actions import Outcome
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing import free_text
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import take_incident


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
            rows.insert(0, Para(Bold("Under way")))
        return _menu(list(checklists()), "Which checklist?", "", *rows)
    named = {
        phrase: key
        for key, listed in checklists().items()
        for phrase in (key, key.replace("-", " "), listed.title.lower(), *listed.words)
    }
    incident, rest = take_incident(ctx, text[:300])
    words = re.sub(r"(?i)^for ", "", rest).split()
    starts = [(" ".join(words[:n]).lower().strip("?"), " ".join(words[n:])) for n in (4, 3, 2, 1)]
    for start, about in starts:
        if start in named and not free_text.is_question(text):
            about = re.sub(r"(?i)^(?:checklist ?)?(?:for\b ?)?", "", about)
            if not incident:
                incident, about = take_incident(ctx, about)
            values = {"checklist": named[start], "incident": incident, "about": about}
            return run_or_open_form(ctx, START, values)
    near = [named[phrase] for start, _ in starts for phrase in nearest(start, named, cutoff=70)]
    if near:
        return _menu(list(dict.fromkeys(near)), "Did you mean this?", incident or " ")
    if free_text.is_question(text):
        raise UnreadableLine("I have no checklist by that name. Type /mob checklist for the list.")
    return _menu(list(checklists()), "Which checklist?", incident or " ")


COMMAND = Command(
    "checklist",
    "Start one of the job aid's checklists, for the desk to tick",
    checklist,
    examples=["checklist", "checklist demob MT-FNF-567", "checklist initial briefing for Sam"],
    aliases=["checklists"],
    writes=True,
    topic=Topic.SHIFT,
)
