"""`/mob checklist`."""

import re
from typing import Annotated

from standards.checklists import checklists
from standards.findings import Unclear
from standards.identifiers import IncidentNumber
from standards.spelling import nearest
from workflows.checklists.ticking import KIND, Item, Ticks
from workflows.core import cards, incidents, loose
from workflows.core.acting import act_or_ask
from workflows.core.common_steps import OPEN
from workflows.core.desk import Desk
from workflows.core.fields import INCIDENT, INCIDENT_NAME
from workflows.core.forms import Ask, Asking, Form
from workflows.core.parts import Action, Outcome, Topic, Verb
from workflows.core.records import Record
from workflows.core.replies import Block, Para, Reply, runs
from workflows.core.text import Bold


def _titles(asking: Asking) -> dict[str, str]:
    return {key: one.title for key, one in checklists().items()}


class NewChecklist(Form):
    checklist: Annotated[str, Ask("Checklist", choices=_titles)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    about: Annotated[str, Ask("Who or what it is for", most=60)] = ""


def start_checklist(desk: Desk, form: NewChecklist) -> Reply:
    chosen = checklists()[form.checklist]
    ticks = Ticks(
        checklist=chosen.key,
        title=chosen.title,
        about=form.about,
        desk=desk.typed_at or "default",
        source=str(chosen.source),
        items=[Item(text=text) for text in chosen.items],
    )
    incident = incidents.enter(desk, form.incident, form.incident_name) if form.incident else None
    record = Record(desk.catalog.kinds[KIND], ticks, incident=incident)
    for running in desk.records.open(record.kind):
        if (running.title.casefold(), running.state.desk) == (record.title.casefold(), ticks.desk):
            return cards.already_there(desk, running)
    desk.start(record, "started the checklist")
    return cards.started(desk, record, "Checklist started")


def _menu(desk: Desk, keys: list[str], lead: str, rest: str = "") -> Reply:
    running = [] if rest else desk.records.open(desk.catalog.kinds[KIND])[-10:]
    blocks: list[Block] = [
        Para(Bold(lead)),
        *(
            Para((Bold(one.title), f"\n{one.use}"), runs("Start", f"checklist {one.key} {rest}"))
            for one in map(checklists().__getitem__, keys)
        ),
        Para(Bold("Under way") if running else ""),
        *(Para(f"{one.title} · {one.standing}", one.button(OPEN)) for one in running),
    ]
    return Reply(lead, blocks, {"checklists": keys})


def checklist(desk: Desk, text: str) -> Outcome:
    if not text:
        return _menu(desk, list(checklists()), "Which checklist?")
    named = {
        phrase: one.key
        for one in checklists().values()
        for phrase in (one.key, one.key.replace("-", " "), one.title.lower(), *one.words)
    }
    incident, rest = loose.take_incident(desk, text[:300])
    words = re.sub(r"(?i)^for ", "", rest).split()
    starts = [(" ".join(words[:n]).lower().strip("?"), " ".join(words[n:])) for n in (4, 3, 2, 1)]
    for start, about in starts:
        if start in named and not loose.is_question(text):
            about = re.sub(r"(?i)^(?:checklist ?)?(?:for\b ?)?", "", about)
            if not incident:
                incident, about = loose.take_incident(desk, about)
            values = {"checklist": named[start], "incident": incident, "about": about}
            return act_or_ask(desk, START, values)
    near = [named[one] for start, _ in starts for one in nearest(start, named, cutoff=70)]
    if not near and loose.is_question(text):
        raise Unclear("I have no checklist by that name. Type /mob checklist for the list.")
    keys = list(dict.fromkeys(near or checklists()))
    return _menu(desk, keys, "Did you mean this?" if near else "Which checklist?", incident or " ")


START = Action(
    "checklist.start", "Start a checklist", start_checklist, form=NewChecklist, submit="Start"
)
VERB = Verb(
    "checklist",
    "Start one of the job aid's checklists, for the desk to tick",
    checklist,
    examples=["checklist", "checklist demob MT-FNF-567", "checklist initial briefing for Sam"],
    aliases=["checklists"],
    writes=True,
    topic=Topic.SHIFT,
)
