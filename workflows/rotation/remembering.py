"""The week and the board are looked at far more often than they change, so answers are kept."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from datetime import datetime

from storage import teams
from workflows.core.read_context import ReadContext
from workflows.core.settings import Settings
from workflows.core.ui.replies import Reply
from workflows.rotation.teams.board import TeamBoard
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
    ctx: ReadContext,
    question: Hashable,
    board: Callable[[], TeamBoard],
    answer: Callable[[TeamBoard], Reply],
) -> Reply:
    """The last answer stands until the teams' revision changes, or the clock alone changes it.

    The revision is in the store, so a change by another process counts. It is read first, so an
    answer is never older than the revision that it is kept under.
    """
    if ctx.writes:  # what it sees may yet be rolled back
        return answer(board())
    key = teams.revision(ctx.db), ctx.center.unit, ctx.today, question
    kept = _kept.get(key)
    if kept and kept.settings is ctx.settings and kept.since <= ctx.now < kept.until:
        return kept.reply
    if len(_kept) >= _MOST_KEPT:
        _kept.clear()
    seen = board()
    reply, until = answer(seen), min([week_of(ctx).ends, *seen.changes_ahead()])
    _kept[key] = _Kept(reply, ctx.settings, ctx.now, until)
    return reply
