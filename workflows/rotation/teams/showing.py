"""`/mob teams`: the board, a part of it, or one team."""

import hashlib
from collections.abc import Sequence
from itertools import groupby
from statistics import median
from typing import Any

from standards.findings import Refused, quoted
from standards.phrases import counted, did_you_mean
from standards.team_status import DutyStatus
from standards.text_folding import fold
from workflows.core.actions import (
    Action,
    OpenForm,
    Outcome,
)
from workflows.core.common_actions import OPEN
from workflows.core.parsing.lines import first_word
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Facts,
    Lines,
    Menu,
    Para,
    Press,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Text
from workflows.rotation.editing import OWN_ORDER
from workflows.rotation.orders.starting import ORDER, form_from_line
from workflows.rotation.remembering import remembered
from workflows.rotation.teams.board import Entry, TeamAssignment, TeamBoard
from workflows.rotation.teams.listing import ADD, EDIT, REMOVE, SET_STATUS
from workflows.rotation.teams.words import AIM, FIGURES, MARKS, line, stands, tally, word
from workflows.teams.order_model import TeamType

_WORDS = {word(status): word(status) for status in DutyStatus} | {
    fold(name): f"a {kind.label}" for kind in TeamType for name in (kind, kind.label)
}
_LOAD = line_button("Load from a file", "import teams")


def teams_verb(ctx: ReadContext, text: str) -> Outcome:
    typed = fold(text)
    if typed == "add":
        return OpenForm(Press(ADD.name))
    first, rest = first_word(text)
    if first == "order":
        return form_from_line(ctx, rest)
    if not typed:
        return remembered(ctx, "teams", lambda: TeamBoard(ctx), lambda board: _look_up(board, ""))
    return _look_up(TeamBoard(ctx), text)


def _look_up(board: TeamBoard, text: str) -> Reply:
    ctx, typed = board.ctx, fold(text)
    if entry := board.named(text):
        return show_team(ctx, entry)
    every = [*board.entries, *board.unlisted]
    if not every:
        said = "No teams are listed yet. A coordinator can load a status sheet, or add them."
        return Reply(said, [Para(said), Controls([_LOAD, ADD.button()])], {"teams": []})
    exact = [entry for entry in every if typed in _headings(entry)]
    found = exact or [
        e for e in every if typed in fold(f"{e.team.name} | {e.team.area} | {e.team.ic}")
    ]
    if not exact and (board.areas.knows(text) or typed in _WORDS):
        return Reply(
            f"No team on the board is {_WORDS.get(typed, f'from {text}')}.", data={"teams": []}
        )
    if not found:
        known = [*board.areas.names, *map(word, DutyStatus), *(entry.team.name for entry in every)]
        raise Refused(f"No team, area or status matches {quoted(text)}.{did_you_mean(text, known)}")
    return (
        show_team(ctx, found[0]) if typed and len(found) == 1 and not exact else _show(ctx, found)
    )


def _headings(entry: Entry) -> list[str]:
    kind = TeamType(entry.team.type)
    return [fold(one) for one in (entry.team.area, entry.standing.status, kind, kind.label) if one]


def _show(ctx: ReadContext, entries: Sequence[Entry]) -> Reply:
    lead = f"{counted(len(entries), 'team')}, {ctx.date(ctx.today)}"
    counts = tally(entry.standing for entry in entries)
    blocks: list[Block] = [Para((Bold(lead), f"\n{counts}"))]
    areas = [(area, list(own)) for area, own in groupby(entries, lambda e: e.standing.area)]
    for area, own in areas:
        blocks.append(Lines([Bold(area or "Not on the list"), *(_line(ctx, e) for e in own)]))
    by_name = sorted(entries, key=lambda entry: (entry.standing.area, entry.team.name))
    choices = [ONE.button(entry.team.name, _tag(entry)) for entry in by_name]
    changes = _own_orders(areas[0][1]) if len(areas) == 1 and areas[0][0] else []
    more = Menu("More…", [ADD.button(), _LOAD, line_button("This week's rotation", "rotation")])
    blocks.append(Controls([ORDER.button(), *changes, Menu("One team…", choices), more]))
    cimts = [e.standing.assignments for e in entries if e.team.type == TeamType.CIMT]
    middle = f" These CIMTs' median is {median(cimts):g}." if cimts else ""
    blocks.insert(1, Small(f"Each area's teams are in this week's order. {FIGURES}{middle}"))
    return Reply(f"{lead}: {counts}.", blocks, {"teams": [data(entry) for entry in entries]})


def _line(ctx: ReadContext, entry: Entry) -> Text:
    kind = TeamType(entry.team.type)
    return line(ctx, entry.standing, "" if kind is TeamType.CIMT else kind.label)


def _own_orders(own: Sequence[Entry]) -> list[Button]:
    kinds = [
        TeamType(kind) for kind, of in groupby(own, lambda e: e.team.type) if len(list(of)) > 1
    ]
    area = own[0].standing.area
    return [OWN_ORDER.button(f"Set the {kind.label} order", f"{kind} {area}") for kind in kinds]


def _tag(entry: Entry) -> str:
    """A menu's value is too short for a team's name."""
    return hashlib.sha256(entry.team.key.encode()).hexdigest()[:12]


def _show_tagged(ctx: ReadContext, tag: str) -> Reply:
    board = TeamBoard(ctx)
    if entry := next((e for e in (*board.entries, *board.unlisted) if _tag(e) == tag), None):
        return show_team(ctx, entry)
    raise Refused("That team is no longer on the board. Type /mob teams.")


def show_team(ctx: ReadContext, entry: Entry) -> Reply:
    team, standing = entry.team, entry.standing
    earlier = standing.assignments - len(entry.this_year)
    facts = [
        ("Area", standing.area + f", place {entry.place} this week" * bool(entry.place)),
        ("Type", TeamType(team.type).label),
        ("IC", team.ic),
        ("Listed as", entry.as_listed.code if team.area else "Not on the list, so never called"),
        (
            "This year",
            f"{standing.assignments} of {AIM}" + f" ({earlier} not tracked here)" * bool(earlier),
        ),
    ]
    stints = [s for s in entry.this_year if s is not entry.current]
    stints += [entry.current] if entry.current else []
    steps = (SET_STATUS, EDIT, REMOVE) if team.area else ()
    buttons = [step.button(arg=team.name) for step in steps] or [ADD.button(arg=team.name)]
    if team.area:
        buttons.append(line_button("Its area", f"teams {standing.area}"))
    said = f" is {stands(ctx, standing)}."
    blocks: list[Block] = [
        Para((f"{MARKS[standing.status]} ", Bold(team.name), said)),
        Facts(facts),
        *(_stint(ctx, stint) for stint in stints),
        Controls(buttons),
    ]
    return Reply(team.name + said, blocks, {"teams": [data(entry)]})


def _stint(ctx: ReadContext, stint: TeamAssignment) -> Para:
    record, state = stint.record, stint.record.state
    days = f"{ctx.date(state.first_day)} to {ctx.date(state.last_day)}"
    return Para(f"{record.incident} · {days}", record.button(OPEN))


def data(entry: Entry) -> dict[str, Any]:
    standing, current = entry.standing, entry.current
    return {
        "name": standing.name,
        "area": standing.area,
        "type": entry.team.type,
        "status": standing.status,
        "reach": standing.reach,
        "day": standing.day,
        "last_day": standing.last_day,
        "available_on": standing.available_on,
        "assignments": standing.assignments,
        "assignment": current.record.id if current else None,
    }


ONE = Action("teams.one", "One team", _show_tagged, takes_arg=True, role=Role.MEMBER, writes=False)
