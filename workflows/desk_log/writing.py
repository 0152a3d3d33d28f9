"""Writing an entry, typed or from a message."""

from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from standards.findings import Refused
from standards.identifiers import IncidentNumber
from standards.phrases import listed
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.declarations import Shortcut
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.forms.fields import REQUEST
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.desk_log import entries
from workflows.desk_log.tying import incidents_of, named_once, records_of
from workflows.incidents import api as incidents
from workflows.incidents.api import INCIDENT, INCIDENT_NAME

LONGEST = 3000
_CUT = "… [cut here: the message is longer]"


class NewEntry(Form):
    entry: Annotated[str, Ask("Entry", long=True, most=LONGEST)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST] = ""
    happened: Annotated[
        datetime | None, Ask("When it happened", hint="Only if it was earlier.", lean=DateBias.PAST)
    ] = None
    national: Annotated[
        bool, Ask("A national resource moved", hint="It then goes in the shift briefing.")
    ] = False


def write_entry(ctx: Context, form: NewEntry) -> Reply:
    incident = incidents.enter(ctx, form.incident, form.incident_name) if form.incident else None
    records = records_of(ctx, form.request, incident) if form.request else []
    if len(among := incidents_of(records)) > 1:
        raise Refused(f"{form.request} is open on {listed(among)}. Pick one.", field="incident")
    if form.happened and form.happened > ctx.now:
        raise Refused(f"{ctx.time(form.happened)} has not come yet.", field="happened")
    when = ctx.time(form.happened or ctx.now)
    note = form.entry if when == ctx.time(ctx.now) else f"[{when}] {form.entry}"
    record = next((one for one in records if one.incident or not among), None)
    action = entries.action_for(national=form.national, request="" if record else form.request)
    ctx.log(record or incident, action, note)
    if record:
        incident = record.incident
    about = (
        record.title if record else " · ".join(filter(None, [form.request, str(incident or "")]))
    )
    lead = f"Logged{f' on {about}' if about else ''}, {ctx.time(ctx.now)}"
    again = f"log show {incident.number.in_full if incident else ''} {form.request}".strip()
    blocks: list[Block] = [
        Para(("✅ ", Bold(lead), f"\n{note}")),
        Small("The log cannot be edited. To correct an entry, log the correction."),
        Controls([line_button("Read the log", again)]),
    ]
    return Reply(lead, blocks, {"at": ctx.now, "about": about, "note": note})


def _from_message(text: str, author: str, sent: datetime) -> Values:
    entry = f"{author} wrote: {text}"
    if len(entry) > LONGEST:
        entry = entry[: LONGEST - len(_CUT)] + _CUT
    return {"entry": entry, "happened": sent, **named_once(text)}


WRITE = FormAction("log.write", "Log an entry", write_entry, form=NewEntry, submit="Log it")
SHORTCUT = Shortcut("Log this message", "Put this message in the desk log", WRITE, _from_message)
