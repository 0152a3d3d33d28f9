"""The approval chain that extensions, rosters and name requests share."""

from workflows.core.approvals.binding import Approvals
from workflows.core.approvals.chain import (
    Approver,
    Chain,
    Decision,
    Means,
    Need,
    Progress,
    Step,
    Verdict,
)
from workflows.core.approvals.chasing import APPROVALS_DUE, CHASE, ApprovalOptions
from workflows.core.approvals.showing import ROW_HEADINGS, rows

# Every workflow with a chain adds these to its own `PARTS`.
CHAIN_PARTS = (ApprovalOptions, CHASE, APPROVALS_DUE)

__all__ = [
    "CHAIN_PARTS",
    "ROW_HEADINGS",
    "Approvals",
    "Approver",
    "Chain",
    "Decision",
    "Means",
    "Need",
    "Progress",
    "Step",
    "Verdict",
    "rows",
]
