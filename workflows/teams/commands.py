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
_OUTLOOK_WORDS = {"outlook", "pdf", "print", "outlook pdf", "pdf outlook", "print outlook"}


def run_teams(ctx: ReadContext, text: str) -> Outcome:
    if fold(text) == "add":
        return OpenForm(Press(ADD.name))
    if fold(text) in _OUTLOOK_WORDS:
        return send_outlook(ctx)
    first, rest = first_word(text)
    if first == "order":
        return open_order_form(ctx, rest)
    return _look_up(TeamBoard(ctx), text)


def _look_up(board: TeamBoard, text: str) -> Reply:
    ctx = board.ctx
    named = board.named(text)
    if named:
        return show_team(ctx, named)
    entries = board.all_entries
    typed = fold(text)
    if not entries and (not typed or typed in _WORDS or find_area(text)):
        return show_empty_board()
    in_group = [entry for entry in entries if area_key(text) in _groups(entry)]
    if in_group:
        return show_board(ctx, in_group)
    if board.areas.knows(text) or find_area(text) or typed in _WORDS:
        group = _WORDS.get(typed, f"from {text}")
        return Reply(f"No team on the board is {group}.", data={"teams": []})
    found = [entry for entry in entries if typed in _searchable(entry.team)]
    if not found:
        known = [
            *board.areas.names,
            *map(status_word, DutyStatus),
            *(entry.team.name for entry in entries),
        ]
        raise Refused(f"No team, area or status matches {quoted(text)}.{did_you_mean(text, known)}")
    if typed and len(found) == 1:
        return show_team(ctx, found[0])
    return show_board(ctx, found)


def _groups(entry: BoardEntry) -> list[str]:
    """Return the words for a team's area, status and type."""
    team_type = TeamType(entry.team.type)
    words = (area_key(entry.team.area), entry.snapshot.status, team_type, team_type.label)
    return [fold(word) for word in words if word]


def _searchable(team: Team) -> str:
    return fold(f"{team.name} | {team.area} | {team.ic}")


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
