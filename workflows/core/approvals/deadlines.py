"""A waiting step is chased, and the desk is warned as the date that matters nears."""

from datetime import datetime, timedelta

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
    user_id = chain.turn.user_id if chain.turn else None
    running = []
    if chain.turn and user_id:
        needed = f" It is needed by {ctx.time(by)}." if by else ""
        todo = f"The {noun} waits on you, as {chain.turn.role}, to {chain.turn.asks}.{needed}"
        first = min(chase_at, by) if by and by > chain.since else chase_at
        to = audiences.user(user_id)
        running.append(
            Deadline("approver", "Answer due", first, CHASE, todo, audience=to, binding=False)
        )
    else:
        todo = next_move(chain)
        running.append(Deadline("approver", "Follow-up due", chase_at, CHASE, todo, binding=False))
    if by:
        todo = f"The {noun} is not approved yet. {next_move(chain, pressing=True)}"
        running.append(Deadline("approvals", "Approvals due", by, APPROVALS_DUE, todo))
    return running
