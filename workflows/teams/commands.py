"""`/mob teams`: the board, a part of it, or one team."""

from standards.areas import area_key, find_area
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed
from standards.team_status import DutyStatus
from standards.text_folding import fold
from workflows.core.actions import OpenForm, Outcome
from workflows.core.declarations import Command
from workflows.core.parsing.fields import Field, choice
from workflows.core.parsing.kinds import WORDS
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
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

_OTHER_WORDS = {
    DutyStatus.AVAILABLE: ", free",
    DutyStatus.COMMITTED: ", out|assigned",
    DutyStatus.PREPOSITIONED: ", staged",
}
_STATUS = choice(
    "status", {status: status_word(status) + _OTHER_WORDS.get(status, "") for status in DutyStatus}
)
_TYPE = choice(
    "type",
    {
        TeamType.CIMT: "cimt|cimts",
        TeamType.NIMO: "nimo team|teams?",
        TeamType.TYPE_3: "type|t 3 imt|imts?",
        TeamType.BUYING: "buying team|teams?",
    },
)
_AREA_OR_NAME = Field("", WORDS, "in|from {}, {}")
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
    line = read_line(ctx, text, [_STATUS, _TYPE, _AREA_OR_NAME], "teams NR available")
    status, team_type = line.get(_STATUS), line.get(_TYPE)
    words = line.typed(_AREA_OR_NAME) if status or team_type else text
    is_area = bool(words and (board.areas.knows(words) or find_area(words)))
    found = board.all_entries
    wanted = []
    if is_area:
        found = [entry for entry in found if area_key(entry.team.area) == area_key(words)]
        wanted.append(f"from {words}")
    elif words:
        found = _search(board, words)
    if status:
        found = [entry for entry in found if entry.snapshot.status is status]
        wanted.insert(0, status_word(status))
    if team_type:
        found = [entry for entry in found if entry.team.type == team_type]
        wanted.insert(0, f"a {team_type.label}")
    if not board.all_entries:
        return show_empty_board()
    if words and not is_area:
        if len(found) == 1:
            return show_team(ctx, found[0])
        wanted.append(f"a match for {quoted(words)}")
    if not found:
        return Reply(f"No team on the board is {listed(wanted)}.", data={"teams": []})
    return show_board(ctx, found)


def _search(board: TeamBoard, words: str) -> list[BoardEntry]:
    """Return the teams with these words in their name, area or IC. Refuse if there are none."""
    found = [entry for entry in board.all_entries if f" {fold(words)}" in _searchable(entry.team)]
    if found:
        return found
    known = [
        *board.areas.names,
        *map(status_word, DutyStatus),
        *(entry.team.name for entry in board.all_entries),
    ]
    raise Refused(f"No team, area or status matches {quoted(words)}.{did_you_mean(words, known)}")


def _named_without_spaces(board: TeamBoard, text: str) -> BoardEntry | None:
    """Return the team that text such as `nrteam3` names."""
    letters = fold(text).replace(" ", "")
    found = [one for one in board.all_entries if fold(one.team.name).replace(" ", "") == letters]
    return found[0] if len(found) == 1 else None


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
