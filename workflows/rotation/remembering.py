"""The week and the board are looked at far more often than they change, so answers are kept."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from datetime import datetime

from storage import teams
from workflows.core.desk import Desk
from workflows.core.replies import Reply
from workflows.core.settings import Settings
from workflows.rotation.teams.board import Board
from workflows.rotation.weeks import week_of

_MOST_KEPT = 200


@dataclass(frozen=True)
class _Kept:
    reply: Reply
    settings: Settings
    since: datetime
    until: datetime


_kept: dict[Hashable, _Kept] = {}


def remembered(
    desk: Desk, question: Hashable, board: Callable[[], Board], answer: Callable[[Board], Reply]
) -> Reply:
    """The last answer stands until the teams' revision changes, or the clock alone changes it.

    The revision is in the store, so a change by another process counts. It is read first, so an
    answer is never older than the revision that it is kept under.
    """
    if desk.writes:  # what it sees may yet be rolled back
        return answer(board())
    key = teams.revision(desk.db), desk.center.unit, desk.today, question
    kept = _kept.get(key)
    if kept and kept.settings is desk.settings and kept.since <= desk.now < kept.until:
        return kept.reply
    if len(_kept) >= _MOST_KEPT:
        _kept.clear()
    seen = board()
    reply, until = answer(seen), min([week_of(desk).ends, *seen.changes_ahead()])
    _kept[key] = _Kept(reply, desk.settings, desk.now, until)
    return reply
