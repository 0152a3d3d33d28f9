"""A waiting step is chased, and the desk is warned as the date that matters nears."""

from datetime import datetime, timedelta

from workflows.core import audiences
from workflows.core.approvals.chain import Chain
from workflows.core.approvals.showing import next_move
from workflows.core.deadlines import Deadline, Duration, schedule
from workflows.core.desk import Desk
from workflows.core.settings import Options

CHASE = schedule("approval-chase", every="6h")
APPROVALS_DUE = schedule("approvals-due", before="24h 4h", after="4h", every="12h")


class ApprovalOptions(Options):
    section = "approvals"

    chase_after: Duration = timedelta(hours=2)


def deadlines(desk: Desk, chain: Chain, noun: str, by: datetime | None) -> list[Deadline]:
    if not (chain.is_open and chain.since):
        return []
    chase_at = chain.since + desk.options(ApprovalOptions).chase_after
    user_id = chain.turn.user_id if chain.turn else None
    running = []
    if chain.turn and user_id:
        needed = f" It is needed by {desk.time(by)}." if by else ""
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
