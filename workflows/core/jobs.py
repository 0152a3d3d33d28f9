"""Plans and runs the recurring jobs."""

import logging
from datetime import datetime, timedelta

from storage import scheduled_jobs
from storage.database import UNAVAILABLE
from workflows.core.alerts import tell_admins
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.runtime import Runtime
from workflows.core.settings import Center

log = logging.getLogger(__name__)

_RETRY_AFTER = timedelta(minutes=1)
_LONGEST_CLOCK_STEP = timedelta(hours=2)  # a run further ahead was by a clock that was simply wrong


def plan_job(ctx: Context, job: ScheduledJob) -> None:
    """Set a job's next time from now. Call it when what that depends on has changed."""
    scheduled_jobs.plan(ctx.db, ctx.center.unit, job.name, _next_time(ctx, job))


def _next_time(ctx: Context, job: ScheduledJob) -> datetime | None:
    """Return when a job next runs, so that a clock that was set back does not repeat a run."""
    ran_at = scheduled_jobs.last_run(ctx.db, ctx.center.unit, job.name)
    if ran_at and ctx.now < ran_at <= ctx.now + _LONGEST_CLOCK_STEP:
        return job.next_after(ctx, ran_at)
    return job.next_after(ctx, ctx.now)


def plan_jobs(runtime: Runtime) -> None:
    """Plan every job at start, as the settings may have changed. An overdue job stays due."""
    for center in runtime.settings.centers:
        with runtime.context(center, writes=True) as ctx:
            planned = scheduled_jobs.planned(ctx.db, center.unit)
            for job in runtime.registry.all(ScheduledJob):
                at = planned.get(job.name)
                # Writing the same time again could undo another replica's run of it just now.
                if not (at and at <= ctx.now) and at != _next_time(ctx, job):
                    plan_job(ctx, job)


class JobRunner:
    """Runs the jobs that are due. One that fails stays due, and is tried again after a while."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._jobs = {job.name: job for job in runtime.registry.all(ScheduledJob)}
        self._retry_at: dict[tuple[str, str], datetime] = {}

    def run_due(self) -> None:
        with self._runtime.database.read() as db:
            due = scheduled_jobs.due(db, self._runtime.clock())
        now = self._runtime.steady_clock()
        for unit, name in due:
            center = self._runtime.settings.by_unit.get(unit)
            job = self._jobs.get(name)
            if center and job and self._retry_at.get((unit, name), now) <= now:
                self._run(center, job)

    def _run(self, center: Center, job: ScheduledJob) -> None:
        try:
            with self._runtime.context(center, writes=True) as ctx:
                due_at = scheduled_jobs.claim(ctx.db, center.unit, job.name, ctx.now)
                if due_at:
                    job.run(ctx, due_at)
                    scheduled_jobs.note_run(ctx.db, center.unit, job.name, ctx.now)
                    plan_job(ctx, job)
        except UNAVAILABLE:
            raise
        except Exception:  # one bad job must not stop the others
            log.exception("The job %s failed at %s", job.name, center.unit)
            self._retry_at[center.unit, job.name] = self._runtime.steady_clock() + _RETRY_AFTER
            text = f"The {job.name} job is failing at {center}. The cause is in the bot's log."
            with self._runtime.context(center, writes=True) as ctx:
                tell_admins(ctx, f"routine {center.unit} {job.name}", text)
