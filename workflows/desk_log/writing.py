"""Writing an entry, typed or from a message."""

from datetime import datetime
from typing import Annotated

from standards.dates import Lean
from standards.findings import Refused
from standards.identifiers import IncidentNumber
from standards.spelling import listed
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.fields import INCIDENT, INCIDENT_NAME, REQUEST
from workflows.core.forms import Ask, Form
from workflows.core.parts import Action, Shortcut, Values
from workflows.core.replies import Block, Controls, Para, Reply, Small, runs
from workflows.core.text import Bold
from workflows.desk_log import entries
from workflows.desk_log.tying import incidents_of, named_once, records_of

LONGEST = 3000
_CUT = "… [cut here: the message is longer]"


class NewEntry(Form):
    entry: Annotated[str, Ask("Entry", long=True, most=LONGEST)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST] = ""
    happened: Annotated[
        datetime | None, Ask("When it happened", hint="Only if it was earlier.", lean=Lean.PAST)
    ] = None
    national: Annotated[
        bool, Ask("A national resource moved", hint="It then goes in the shift briefing.")
    ] = False


def write_entry(desk: Desk, form: NewEntry) -> Reply:
    incident = incidents.enter(desk, form.incident, form.incident_name) if form.incident else None
    records = records_of(desk, form.request, incident) if form.request else []
    if len(among := incidents_of(records)) > 1:
        raise Refused(f"{form.request} is open on {listed(among)}. Pick one.", field="incident")
    if form.happened and form.happened > desk.now:
        raise Refused(f"{desk.time(form.happened)} has not come yet.", field="happened")
    when = desk.time(form.happened or desk.now)
    note = form.entry if when == desk.time(desk.now) else f"[{when}] {form.entry}"
    record = next((one for one in records if one.incident or not among), None)
    action = entries.action_for(national=form.national, request="" if record else form.request)
    desk.log(record or incident, action, note)
    if record:
        incident = record.incident
    about = (
        record.title if record else " · ".join(filter(None, [form.request, str(incident or "")]))
    )
    lead = f"Logged{f' on {about}' if about else ''}, {desk.time(desk.now)}"
    again = f"log show {incident.number.in_full if incident else ''} {form.request}".strip()
    blocks: list[Block] = [
        Para(("✅ ", Bold(lead), f"\n{note}")),
        Small("The log cannot be edited. To correct an entry, log the correction."),
        Controls([runs("Read the log", again)]),
    ]
    return Reply(lead, blocks, {"at": desk.now, "about": about, "note": note})


def _from_message(text: str, author: str, sent: datetime) -> Values:
    entry = f"{author} wrote: {text}"
    if len(entry) > LONGEST:
        entry = entry[: LONGEST - len(_CUT)] + _CUT
    return {"entry": entry, "happened": sent, **named_once(text)}


WRITE = Action("log.write", "Log an entry", write_entry, form=NewEntry, submit="Log it")
SHORTCUT = Shortcut("Log this message", "Put this message in the desk log", WRITE, _from_message)
