"""`/mob roster`."""

from contextlib import suppress

from standards.findings import Refused
from standards.rosters import read_team_kind
from workflows.core.actions import Action, OpenForm, Outcome
from workflows.core.common_actions import open_card, open_menu
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import Invocation, run_or_open_form
from workflows.core.parsing.fields import Field
from workflows.core.parsing.kinds import WORDS
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Press, Reply, Title, line_button
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values
from workflows.roster.actions.start import CHECK, LOAD_MASTER, START, form_for_order
from workflows.roster.forms.members import LONGEST_TEAM
from workflows.roster.import_export.samples import sample_reply
from workflows.roster.model import MobilizationRoster
from workflows.roster.queries import (
    master_of,
    master_to_start_from,
    masters_of_this_year,
    only_incident_with,
    roster_of,
)

TEAM = Field("team", WORDS)


def _form(ctx: Context, action: Action, values: Values) -> OpenForm:
    return OpenForm(Invocation.aimed_by(ctx, Press(action.name)).press, values)


def overview(ctx: ReadContext) -> Reply:
    rosters = ctx.records.open(MobilizationRoster)
    masters = masters_of_this_year(ctx)
    blocks: list[Block] = []
    for title, records in (("Open rosters", rosters), ("Master rosters", masters)):
        lines = [
            (Bold(record.title), f" · {record.status_label} · {record.state.check.headline}")
            for record in records
        ]
        blocks += [Title(title), Lines(lines) if lines else Para("None.")]
    buttons = [CHECK.button(), line_button("Made-up sample", "roster sample")]
    if ctx.role >= Role.DISPATCHER:
        buttons = [START.button(), LOAD_MASTER.button(), *buttons]
    blocks.append(Controls([open_menu([*rosters, *masters]), *buttons]))
    data = {"items": [cards.data(ctx, record) for record in (*rosters, *masters)]}
    summary = f"Rosters: {len(rosters)} open, {len(masters)} master"
    return Reply(summary, blocks, data, line="roster list")


def _for_order(ctx: Context, text: str) -> Outcome:
    line = read_line(
        ctx, text, [INCIDENT_FIELD, REQUEST_FIELD, TEAM], "roster MT-FNF-567 O-6 NR Team 3"
    )
    number, team = line.get(REQUEST_FIELD), line.typed(TEAM)
    if not number:  # a team or an incident alone
        master = master_of(ctx, text)
        if master:
            return open_card(ctx, master)
        with suppress(Refused):
            incident = line.get(INCIDENT_FIELD)
            if incident and not incident.may_be_a_name:
                return _form(ctx, START, {"incident": incident.in_full, "team": team})
        return _form(ctx, START, {"team": text[:LONGEST_TEAM]})
    incident = line.get(INCIDENT_FIELD)
    known = incidents.known(ctx, incident) if incident else only_incident_with(ctx, number)
    roster = roster_of(ctx, known, number)
    if roster and (incident or not team):
        return open_card(ctx, roster)
    if known and not team:
        form = form_for_order(ctx, known, number)
        if form:
            return form
    values = order_values(line) | {"team": team}
    if team and master_to_start_from(ctx, team):
        return run_or_open_form(ctx, START, values)
    return _form(ctx, START, values)


def run_roster(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if word in ("list", "sample", "template"):
        read_line(ctx, rest, [], f"roster {word}")  # nothing may follow
    if word == "list" or (not word and ctx.role < Role.DISPATCHER):
        return overview(ctx)
    if word in ("sample", "template"):
        return sample_reply()
    if word == "check" and rest:
        return _form(ctx, CHECK, {"kind": read_team_kind(rest).key})
    if word == "check":
        return _form(ctx, CHECK, {})
    if word == "master":
        master = master_of(ctx, rest)
        if master:
            return open_card(ctx, master)
        return _form(ctx, LOAD_MASTER, {"team": rest})
    if word:
        return _for_order(ctx, text)
    return _form(ctx, START, {})


COMMAND = Command(
    "roster",
    "Check a team's roster and negotiate it for an order",
    run_roster,
    examples=[
        "roster",
        "roster MT-FNF-000567 O-6 NR Team 3",
        "roster master NR Team 3",
        "roster check type3",
        "roster list",
        "roster sample",
    ],
    aliases=["rosters"],
    writes=True,
    role=Role.MEMBER,
    menu="Team roster",
    order=35,
)
