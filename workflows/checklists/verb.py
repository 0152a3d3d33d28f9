"""`/mob checklist`."""

import re
from typing import Annotated

from standards.checklists import checklists
from standards.findings import UnreadableLine
from standards.identifiers import IncidentNumber
from standards.phrases import nearest
from workflows.checklists.ticking import Item, Ticks
from workflows.core.actions import FormAction, Outcome
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.incidents.api import INCIDENT, INCIDENT_NAME, take_incident


def _titles(form_ctx: FormContext) -> dict[str, str]:
    return {key: one.title for key, one in checklists().items()}


class NewChecklist(Form):
    checklist: Annotated[str, Ask("Checklist", choices=_titles)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    about: Annotated[str, Ask("Who or what it is for", most=60)] = ""


def start_checklist(ctx: Context, form: NewChecklist) -> Reply:
    chosen = checklists()[form.checklist]
    ticks = Ticks(
        checklist=chosen.key,
        title=chosen.title,
        about=form.about,
        desk=ctx.typed_at or "default",
        source=str(chosen.source),
        items=[Item(text=text) for text in chosen.items],
    )
    incident = incidents.enter(ctx, form.incident, form.incident_name) if form.incident else None
    record = ctx.records.new(ticks, incident=incident)
    for running in ctx.records.open(type(record.state)):
        if (running.title.casefold(), running.state.desk) == (record.title.casefold(), ticks.desk):
            return cards.already_there(ctx, running)
    ctx.save(record, "started the checklist")
    return cards.started(ctx, record, "Checklist started")


def _menu(ctx: ReadContext, keys: list[str], lead: str, rest: str = "") -> Reply:
    running = [] if rest else ctx.records.open(Ticks)[-10:]
    blocks: list[Block] = [
        Para(Bold(lead)),
        *(
            Para(
                (Bold(one.title), f"\n{one.use}"),
                line_button("Start", f"checklist {one.key} {rest}"),
            )
            for one in map(checklists().__getitem__, keys)
        ),
        Para(Bold("Under way") if running else ""),
        *(Para(f"{one.title} · {one.status_label}", one.button(OPEN)) for one in running),
    ]
    return Reply(lead, blocks, {"checklists": keys})


def checklist(ctx: Context, text: str) -> Outcome:
    if not text:
        return _menu(ctx, list(checklists()), "Which checklist?")
    named = {
        phrase: one.key
        for one in checklists().values()
        for phrase in (one.key, one.key.replace("-", " "), one.title.lower(), *one.words)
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
    near = [named[one] for start, _ in starts for one in nearest(start, named, cutoff=70)]
    if not near and free_text.is_question(text):
        raise UnreadableLine("I have no checklist by that name. Type /mob checklist for the list.")
    keys = list(dict.fromkeys(near or checklists()))
    return _menu(ctx, keys, "Did you mean this?" if near else "Which checklist?", incident or " ")


START = FormAction(
    "checklist.start", "Start a checklist", start_checklist, form=NewChecklist, submit="Start"
)
VERB = Command(
    "checklist",
    "Start one of the job aid's checklists, for the desk to tick",
    checklist,
    examples=["checklist", "checklist demob MT-FNF-567", "checklist initial briefing for Sam"],
    aliases=["checklists"],
    writes=True,
    topic=Topic.SHIFT,
)
