"""Writing an entry, typed or from a message."""

from standards.findings import Refused
from standards.phrases import listed
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.declarations import Shortcut
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, as_quote
from workflows.desk_log.forms import NewEntryForm, values_from_message
from workflows.desk_log.queries import action_for, incidents_of, records_of
from workflows.incidents import api as incidents


def write_entry(ctx: Context, form: NewEntryForm) -> Reply:
    incident = None
    if form.incident:
        incident = incidents.enter(ctx, form.incident, form.incident_name)
    records = records_of(ctx, form.request, incident)
    open_on = incidents_of(records)
    if len(open_on) > 1:
        raise Refused(f"{form.request} is open on {listed(open_on)}. Choose one.", field="incident")
    if form.happened and form.happened > ctx.now:
        raise Refused(f"{ctx.time(form.happened)} is in the future.", field="happened")
    note = form.entry
    if form.happened and ctx.time(form.happened) != ctx.time(ctx.now):
        note = f"[{ctx.time(form.happened)}] {note}"
    record = next((record for record in records if record.incident or not open_on), None)
    action = action_for(national=form.national, request="" if record else form.request)
    ctx.log(record or incident, action, note)
    about = " · ".join(filter(None, [form.request, str(incident or "")]))
    if record:
        incident = record.incident
        about = record.title
    heading = f"Logged, {ctx.time(ctx.now)}"
    if about:
        heading = f"Logged on {about}, {ctx.time(ctx.now)}"
    read_line = f"log show {incident.number.in_full if incident else ''} {form.request}".strip()
    blocks: list[Block] = [
        Para(("✅ ", Bold(heading), "\n", as_quote(note))),
        Small("The log cannot be edited. To correct an entry, log the correction."),
        Controls([line_button("Read the log", read_line)]),
    ]
    return Reply(heading, blocks, {"at": ctx.now, "about": about, "note": note})


WRITE = FormAction("log.write", "Log an entry", write_entry, form=NewEntryForm, submit="Log it")
SHORTCUT = Shortcut(
    "Log this message", "Put this message in the desk log", WRITE, values_from_message
)
