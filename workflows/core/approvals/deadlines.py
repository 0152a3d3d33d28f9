"""A waiting step is chased, and the desk is warned as the date that matters nears."""

from dataclasses import replace
from datetime import datetime, timedelta

from standards.times import show_duration
from workflows.core import audiences
from workflows.core.approvals.chain import Chain
from workflows.core.approvals.views import next_move
from workflows.core.read_context import ReadContext
from workflows.core.reminders.deadlines import Deadline, Duration, schedule
from workflows.core.settings import SettingsSection

CHASE = schedule("approval-chase", every="6h")
APPROVALS_DUE = schedule("approvals-due", before="24h 4h", after="4h", every="12h")


class ApprovalOptions(SettingsSection):
    section = "approvals"

    chase_after: Duration = timedelta(hours=2)


def deadlines(ctx: ReadContext, chain: Chain, noun: str, by: datetime | None) -> list[Deadline]:
    if not (chain.is_open and chain.since):
        return []
    chase_at = chain.since + ctx.options(ApprovalOptions).chase_after
    step = chain.turn
    if step and step.user_id:
        todo = f"The {noun} is waiting for you to {step.asks}, as {step.role}."
        if by:
            todo += f" It is needed by {ctx.time(by)}."
        # Nothing is owed by the time of a chase, so only the date that matters can be overdue.
        waited = f"{show_duration(chase_at - chain.since)} with no answer"
        to = audiences.user(step.user_id)
        chase = Deadline(
            "approver", waited, chase_at, CHASE, todo, audience=to, binding=False, is_milestone=True
        )
        if by and chain.since < by <= chase_at:
            chase = replace(chase, what="Answer due", due=by, is_milestone=False)
    else:
        todo = next_move(chain)
        chase = Deadline("approver", "Follow-up due", chase_at, CHASE, todo, binding=False)
    if not by:
        return [chase]
    todo = f"The {noun} is not approved yet. {next_move(chain, pressing=True)}"
    return [chase, Deadline("approvals", "Approvals due", by, APPROVALS_DUE, todo)]
