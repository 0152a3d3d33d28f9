"""The approval chain that extensions, rosters and name requests share."""

from workflows.core.approvals.chain import (
    Approver,
    Chain,
    Decision,
    Means,
    Progress,
    RequiredApproval,
    Step,
    Verdict,
)
from workflows.core.approvals.declaration import Approvals
from workflows.core.approvals.views import ROW_HEADINGS, approval_rows

__all__ = [
    "ROW_HEADINGS",
    "Approvals",
    "Approver",
    "Chain",
    "Decision",
    "Means",
    "Progress",
    "RequiredApproval",
    "Step",
    "Verdict",
    "approval_rows",
]
