"""`/mob teams`: the board, a part of it, or one team."""

from standards.areas import area_key, find_area
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean
from standards.team_status import DutyStatus
from standards.text_folding import fold
from workflows.core.actions import OpenForm, Outcome
from workflows.core.declarations import Command
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press, Reply
from workflows.teams.actions import ADD
from workflows.teams.board import BoardEntry, TeamBoard
from workflows.teams.documents import send_outlook
from workflows.teams.order_form import open_order_form
from workflows.teams.order_model import TeamType
from workflows.teams.queries import Team
from workflows.teams.status_text import status_word
from workflows.teams.views import show_board, show_empty_board, show_team

_WORDS = {status_word(status): status_word(status) for status in DutyStatus} | {
    fold(name): f"a {team_type.label}"
    for team_type in TeamType
    for name in (team_type, team_type.label)
}
_SYNONYMS = {
    "out": "committed",
    "assigned": "committed",
    "free": "available",
    "staged": "prepositioned",
    "cimts": "cimt",
    "type 3": "type3",
}
_OUTLOOK_WORDS = {"outlook", "pdf", "print", "outlook pdf", "pdf outlook", "print outlook"}


def run_teams(ctx: ReadContext, text: str) -> Outcome:
    first, rest = first_word(text)
    if first == "add":
        return OpenForm(Press(ADD.name), {"name": rest or None})
    if fold(text) in _OUTLOOK_WORDS:
        return send_outlook(ctx)
    if first == "order":
        return open_order_form(ctx, rest)
    return _look_up(TeamBoard(ctx), text)


def _look_up(board: TeamBoard, text: str) -> Reply:
    ctx = board.ctx
    named = board.named(text) or _named_without_spaces(board, text)
    if named:
        return show_team(ctx, named)
    entries = board.all_entries
    typed = _SYNONYMS.get(fold(text), fold(text))
    if not entries and (not typed or typed in _WORDS or find_area(text)):
        return show_empty_board()
    in_group = [entry for entry in entries if area_key(typed) in _groups(entry)]
    if in_group:
        return show_board(ctx, in_group)
    if board.areas.knows(text) or find_area(text) or typed in _WORDS:
        group = _WORDS.get(typed, f"from {text}")
        return Reply(f"No team on the board is {group}.", data={"teams": []})
    found = [entry for entry in entries if f" {typed}" in _searchable(entry.team)]
    if not found:
        pair = _two_groups(board, typed)
        found = [entry for entry in entries if pair and pair <= set(_groups(entry))]
        if found:
            return show_board(ctx, found)
        if pair:
            return Reply(f"No team on the board matches {quoted(text)}.", data={"teams": []})
        known = [
            *board.areas.names,
            *map(status_word, DutyStatus),
            *(entry.team.name for entry in entries),
        ]
        raise Refused(f"No team, area or status matches {quoted(text)}.{did_you_mean(text, known)}")
    if typed and len(found) == 1:
        return show_team(ctx, found[0])
    return show_board(ctx, found)


def _named_without_spaces(board: TeamBoard, text: str) -> BoardEntry | None:
    """Return the team that text such as `nrteam3` names."""
    letters = fold(text).replace(" ", "")
    found = [one for one in board.all_entries if fold(one.team.name).replace(" ", "") == letters]
    return found[0] if len(found) == 1 else None


def _two_groups(board: TeamBoard, typed: str) -> set[str]:
    """Return the two groups in a line such as `NR available`, or nothing if it is not one."""
    words = typed.split()
    for at in range(1, len(words)):
        halves = [" ".join(words[:at]), " ".join(words[at:])]
        halves = [_SYNONYMS.get(half, half) for half in halves]
        if all(half in _WORDS or board.areas.knows(half) or find_area(half) for half in halves):
            return {area_key(half) for half in halves}
    return set()


def _groups(entry: BoardEntry) -> list[str]:
    """Return the words for a team's area, status and type."""
    team_type = TeamType(entry.team.type)
    words = (area_key(entry.team.area), entry.snapshot.status, team_type, team_type.label)
    return [fold(word) for word in words if word]


def _searchable(team: Team) -> str:
    return " " + fold(f"{team.name} | {team.area} | {team.ic}")


COMMAND = Command(
    "teams",
    "Which teams are available, prepositioned, committed or resting",
    run_teams,
    examples=["teams", "teams available", "teams Northwest", "teams outlook"],
    aliases=["team"],
    shareable=True,
    menu="Teams",
    order=46,
)
