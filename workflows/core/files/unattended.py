"""Loads a file that nobody previews. It is planned with no lock held, and saved in short parts."""

from dataclasses import replace
from typing import Any

from standards.findings import Refused
from storage.files import Limits
from storage.files.limits import MB
from storage.sql import batches
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.files import import_engine, import_reports
from workflows.core.files.declarations import AnyImporter, ImportPlan, Tally
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Lines, Para, Reply
from workflows.core.ui.text import Bold

LIMITS = Limits(
    size=50 * MB,
    rows=100_000,
    unpacked=200 * MB,
    memory=500 * MB,
    seconds=60,
    advice="Narrow it, or ask an admin to load it with mobdesk import.",
)
ROWS_IN_A_PART = 250  # few enough that saving them keeps no reminder waiting
LINES_SHOWN = 6
_IS_OLDER = (
    "It was saved before a file that is already loaded, and would change what is here. "
    "If it is the right one, load it with /mob import."
)


class UnattendedImport:
    """One file. Making this reads and plans it, in a context that need not write.

    Each of `parts` then goes to `save`, in a transaction of its own, and `report` comes last.
    """

    def __init__(
        self,
        ctx: Context,
        importer: AnyImporter,
        content: bytes,
        name: str,
        *,
        skip_refused: bool = False,
        is_older: bool = False,
    ) -> None:
        self._importer = importer
        self.plan = import_engine.make_plan(
            ctx,
            importer,
            content,
            name,
            limits=LIMITS,
            skip_refused=skip_refused,
            is_unattended=True,
            is_older=is_older,
        )
        self.plan.work.clear()  # it is bound to a transaction that cannot write
        if is_older and self.plan.changed.count and not importer.saves_in_parts:
            raise Refused(_IS_OLDER)

    @property
    def parts(self) -> list[dict[int, Any]]:
        """The items to save, in as many parts as are needed. There is always at least one."""
        if not self.plan.changes_anything:
            return [{}]
        if not self._importer.saves_in_parts:
            return [self.plan.to_save]
        return [dict(part) for part in batches(self.plan.to_save.items(), ROWS_IN_A_PART)]

    def save(self, ctx: Context, part: dict[int, Any]) -> ImportPlan:
        """Compare a part again, since people may have worked meanwhile, and save what differs."""
        plan = self.plan
        fresh = ImportPlan(
            plan.source, table=plan.table, is_unattended=True, is_older=plan.is_older, is_part=True
        )
        if part:
            self._importer.compare(ctx, part, fresh)
        import_engine.save(ctx, fresh)
        return replace(fresh, work=[], to_save={})

    def report(self, ctx: Context, saved: list[ImportPlan]) -> None:
        """Log what the parts changed, and tell the desks that it concerns."""
        # What was assumed is the same for every report, so it goes in small print.
        assumed = self.plan.assumptions
        done = replace(self.plan, new=Tally(), changed=Tally(), assumptions=[], notes=assumed)
        news: dict[str, list[str]] = {}
        for part in saved:
            done.new.extend(part.new)
            done.changed.extend(part.changed)
            for unit, lines in part.news.items():
                news.setdefault(unit, []).extend(lines)
        importer = self._importer
        action = f"loaded {importer.name} from {done.source}"
        desk = audiences.desk(importer.desk)
        if importer.is_national:
            for there in ctx.at_each(news):
                lines = news[there.center.unit]
                there.log(None, action, "; ".join(lines))
                there.tell(desk, self._news(there, lines))
        elif done.changes_anything:
            ctx.log(None, action, import_reports.counts(done))
            ctx.tell(desk, import_reports.outcome(importer, done, LINES_SHOWN))

    def _news(self, ctx: ReadContext, lines: list[str]) -> Reply:
        headline = (
            f"{self.plan.source} has changes to {self._importer.name} that {ctx.center} supports."
        )
        shown = Tally(len(lines), lines).first(2 * LINES_SHOWN)
        return Reply(headline, [Para(Bold(headline)), Lines(shown)])
