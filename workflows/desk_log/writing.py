"""`/mob log`, and the shortcut that logs a message."""

import re
from datetime import datetime
from typing import Annotated, Any

from standards.dates import Lean
from standards.findings import Refused, Unclear
from standards.identifiers import IncidentNumber, match_incident
from standards.spelling import listed
from storage.incidents import Incident
from storage.records import column
from workflows.core import incidents, loose
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.fields import INCIDENT, INCIDENT_NAME, REQUEST
from workflows.core.forms import Ask, Form
from workflows.core.lines import first_word
from workflows.core.parts import Action, OpenForm, Outcome, Shortcut, Values, Verb
from workflows.core.records import Record
from workflows.core.replies import Block, Controls, Para, Press, Reply, Small, runs
from workflows.core.text import Bold
from workflows.desk_log import entries
from workflows.desk_log.reading import read_back, scope_of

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


def _records_of(desk: Desk, request: str, incident: Incident | None) -> list[Record[Any]]:
    """Without an incident, only an open record can be meant."""
    test = column.incident_id == incident.id if incident else column.is_open
    found = desk.records.where(column.request == request, test)
    return sorted(found, key=lambda record: (not record.state.is_open, record.kind.name == "clock"))


def _incidents_of(records: list[Record[Any]]) -> list[str]:
    return sorted({str(record.incident) for record in records if record.incident})


def write_entry(desk: Desk, form: NewEntry) -> Reply:
    incident = incidents.enter(desk, form.incident, form.incident_name) if form.incident else None
    records = _records_of(desk, form.request, incident) if form.request else []
    if len(among := _incidents_of(records)) > 1:
        raise Refused(f"{form.request} is open on {listed(among)}. Pick one.", field="incident")
    if form.happened and form.happened > desk.now:
        raise Refused(f"{desk.time(form.happened)} has not come yet.", field="happened")
    note = f"[{desk.time(form.happened)}] {form.entry}" if form.happened else form.entry
    record = next((one for one in records if one.incident or not among), None)
    action = entries.action_for(national=form.national, request="" if record else form.request)
    desk.log(record or incident, action, note)
    if record:
        incident = record.incident
    about = (
        record.title if record else " · ".join(filter(None, [form.request, str(incident or "")]))
    )
    lead = f"Logged{f' on {about}' if about else ''}, {desk.time(desk.now)}"
    again = f"logbook {incident.number.in_full if incident else ''} {form.request}".strip()
    blocks: list[Block] = [
        Para(("✅ ", Bold(lead), f"\n{note}")),
        Small("The log cannot be edited. To correct an entry, log the correction."),
        Controls([runs("Read the log", again)]),
    ]
    return Reply(lead, blocks, {"at": desk.now, "about": about, "note": note})


def _tied(desk: Desk, text: str) -> dict[str, str]:
    """An entry is kept word for word, but for the numbers that head it."""
    incident, rest = loose.take_incident(desk, text, leading=True)
    request, entry = loose.take_request(rest, leading=True)
    if request and not incident:
        incident, entry = loose.take_incident(desk, entry, leading=True)
    if incident and not (match_incident(incident) and incident[-1].isdigit()) and not request:
        entry = text  # a name is often the sentence's subject: "Juniper Flat is at 900 acres"
    if re.match(r"(?i)(?:and|or|to|thru|through)\b|&|[aceos]-?\d", entry):
        entry = text  # "A-7 and A-8 released"
    named = _named_once(text)
    return {
        "incident": incident or named["incident"],
        "request": request or named["request"],
        "entry": re.sub(r"^[-:,] ", "", entry),
    }


def _named_once(text: str) -> dict[str, str]:
    """The incident and the request that a text names in full, where it names just one."""
    numbers = {
        str(number.in_full)
        for typed in re.findall(r"(?i)\b(?:20\d\d-)?[a-z]{2}-?[a-z]{3,4}-\d{1,6}\b", text)
        if (number := match_incident(typed)) and typed.count("-") > 1
    }
    requests = {one.upper() for one in re.findall(r"(?i)(?<![\w-])[aceos]-\d+(?:\.\d+)*\b", text)}
    found = {"incident": numbers, "request": requests}
    return {name: min(all_) if len(all_) == 1 else "" for name, all_ in found.items()}


def log_verb(desk: Desk, text: str) -> Outcome:
    word, rest = first_word(text)
    if not text:
        return OpenForm(Press(WRITE.name))
    if scope_of(desk, text):
        return read_back(desk, text)
    if word in ("show", "read", "for") and scope_of(desk, rest):
        return read_back(desk, rest)
    values = _tied(desk, text)
    if text.endswith("?") and not (values["incident"] or values["request"]):
        raise Unclear("That reads as a question, so I did not log it. To log it, leave off the ?.")
    unsure = not values["incident"] and values["request"]
    if unsure and len(_incidents_of(_records_of(desk, values["request"], None))) > 1:
        return OpenForm(Press(WRITE.name), values)
    return act_or_ask(desk, WRITE, values)


def _from_message(text: str, author: str) -> Values:
    entry = f"{author} wrote: {text}"
    if len(entry) > LONGEST:
        entry = entry[: LONGEST - len(_CUT)] + _CUT
    return {"entry": entry, **_named_once(text)}


WRITE = Action("log.write", "Log an entry", write_entry, form=NewEntry, submit="Log it")
SHORTCUT = Shortcut("Log this message", "Put this message in the desk log", WRITE, _from_message)
VERB = Verb(
    "log",
    "Write in the desk log",
    log_verb,
    examples=[
        "log IROC is down; taking orders by phone",
        "log MT-FNF-567 O-12 called Lolo, no DIVS free before Friday",
        "log MT-FNF-567 O-12",
        "log last shift",
        "log",
    ],
    writes=True,
)
