"""`/mob roster`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from standards.findings import Refused
from standards.identifiers import match_request
from standards.rosters import read_kind
from storage.incidents import Incident
from storage.records import column
from workflows.core import cards, incidents
from workflows.core.acting import Act, act_or_ask
from workflows.core.common_steps import open_card, open_menu
from workflows.core.desk import Desk
from workflows.core.lines import first_word, split_request
from workflows.core.parts import Action, OpenForm, Outcome, Values, Verb
from workflows.core.people import Role
from workflows.core.replies import Block, Controls, Lines, Para, Press, Reply, Title, runs
from workflows.core.text import Bold
from workflows.roster import fields, samples
from workflows.roster.masters import LOAD, MASTER
from workflows.roster.starting import CHECK, START, roster_of


@dataclass(frozen=True)
class KnowsTheOrder:
    """A part. Given a request that it has filled with a team, it opens a shorter form."""

    form: Callable[[Desk, Incident, str], OpenForm | None]


def _form(desk: Desk, action: Action, values: Values) -> OpenForm:
    return OpenForm(Act.aimed_by(desk, Press(action.name)).press, values)


def overview(desk: Desk) -> Reply:
    open_ones = desk.records.open(desk.catalog.kinds[fields.ROSTER_KIND])
    masters = desk.records.of(MASTER, column.key.startswith(fields.master_key("", desk.today.year)))
    blocks: list[Block] = []
    for title, records in (("Open rosters", open_ones), ("Master rosters", masters)):
        lines = [(Bold(r.title), f" · {r.standing} · {r.state.check.headline}") for r in records]
        blocks += [Title(title), Lines(lines) if lines else Para("None.")]
    starts = [START.button(), LOAD.button()] if desk.role >= Role.DISPATCHER else []
    buttons = [*starts, CHECK.button(), runs("Made-up sample", "roster sample")]
    blocks.append(Controls([open_menu([*open_ones, *masters]), *buttons]))
    data = {"items": [cards.data(desk, record) for record in (*open_ones, *masters)]}
    gist = f"Rosters: {len(open_ones)} open, {len(masters)} master"
    return Reply(gist, blocks, data, line="roster list")


def _for_order(desk: Desk, text: str) -> Outcome:
    incident, request, team = split_request(text)
    if not (number := match_request(request)):  # a team or an incident alone
        if master := fields.master_of(desk, text):
            return open_card(desk, master)
        with suppress(Refused):
            return _form(desk, START, {"incident": incidents.read(desk, text).in_full})
        return _form(desk, START, {"team": text[: fields.LONGEST_TEAM]})
    known = incidents.known(desk, incidents.read(desk, incident)) if incident else None
    if roster := roster_of(desk, known, number):
        return open_card(desk, roster)
    for part in desk.catalog.all(KnowsTheOrder):
        if known and not team and (form := part.form(desk, known, number)):
            return form
    values = {"incident": incident, "request": request, "team": team}
    if team and fields.master_of(desk, team):
        return act_or_ask(desk, START, values)
    return _form(desk, START, values)


def roster(desk: Desk, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "list" or (not word and desk.role < Role.DISPATCHER):
        return overview(desk)
    if word in ("sample", "template"):
        return samples.sample()
    if word == "check":
        return _form(desk, CHECK, {"kind": read_kind(rest).key} if rest else {})
    if word == "master":
        master = fields.master_of(desk, rest)
        return open_card(desk, master) if master else _form(desk, LOAD, {"team": rest})
    return _for_order(desk, text) if word else _form(desk, START, {})


VERB = Verb(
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
