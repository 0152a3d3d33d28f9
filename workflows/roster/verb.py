"""`/mob roster`."""

from contextlib import suppress

from standards.findings import Refused
from standards.identifiers import match_request
from standards.rosters import read_team_kind
from storage.records import column
from workflows.core.actions import Action, OpenForm, Outcome
from workflows.core.common_actions import open_card, open_menu
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import Invocation, run_or_open_form
from workflows.core.parsing.lines import first_word, split_request
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Press, Reply, Title, line_button
from workflows.core.ui.text import Bold
from workflows.incidents import api as incidents
from workflows.roster import fields, samples
from workflows.roster.from_order import form_for
from workflows.roster.masters import LOAD
from workflows.roster.model import Master, MobilizationRoster
from workflows.roster.starting import CHECK, START, roster_of


def _form(ctx: Context, action: Action, values: Values) -> OpenForm:
    return OpenForm(Invocation.aimed_by(ctx, Press(action.name)).press, values)


def overview(ctx: ReadContext) -> Reply:
    open_ones = ctx.records.open(MobilizationRoster)
    masters = ctx.records.of(Master, column.key.startswith(fields.master_key("", ctx.today.year)))
    blocks: list[Block] = []
    for title, records in (("Open rosters", open_ones), ("Master rosters", masters)):
        lines = [
            (Bold(r.title), f" · {r.status_label} · {r.state.check.headline}") for r in records
        ]
        blocks += [Title(title), Lines(lines) if lines else Para("None.")]
    starts = [START.button(), LOAD.button()] if ctx.role >= Role.DISPATCHER else []
    buttons = [*starts, CHECK.button(), line_button("Made-up sample", "roster sample")]
    blocks.append(Controls([open_menu([*open_ones, *masters]), *buttons]))
    data = {"items": [cards.data(ctx, record) for record in (*open_ones, *masters)]}
    gist = f"Rosters: {len(open_ones)} open, {len(masters)} master"
    return Reply(gist, blocks, data, line="roster list")


def _for_order(ctx: Context, text: str) -> Outcome:
    incident, request, team = split_request(text)
    if not (number := match_request(request)):  # a team or an incident alone
        if master := fields.master_of(ctx, text):
            return open_card(ctx, master)
        with suppress(Refused):
            return _form(ctx, START, {"incident": incidents.read(ctx, text).in_full})
        return _form(ctx, START, {"team": text[: fields.LONGEST_TEAM]})
    known = incidents.known(ctx, incidents.read(ctx, incident)) if incident else None
    if roster := roster_of(ctx, known, number):
        return open_card(ctx, roster)
    if known and not team and (form := form_for(ctx, known, number)):
        return form
    values = {"incident": incident, "request": request, "team": team}
    if team and fields.master_of(ctx, team):
        return run_or_open_form(ctx, START, values)
    return _form(ctx, START, values)


def roster(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "list" or (not word and ctx.role < Role.DISPATCHER):
        return overview(ctx)
    if word in ("sample", "template"):
        return samples.sample()
    if word == "check":
        return _form(ctx, CHECK, {"kind": read_team_kind(rest).key} if rest else {})
    if word == "master":
        master = fields.master_of(ctx, rest)
        return open_card(ctx, master) if master else _form(ctx, LOAD, {"team": rest})
    return _for_order(ctx, text) if word else _form(ctx, START, {})


VERB = Command(
    "roster",
    "Check a team's roster and negotiate it for an order",
    roster,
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
