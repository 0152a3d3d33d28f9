"""What core itself declares, for every workflow to share."""

from workflows.core.actions import AddedAction
from workflows.core.approvals import standing
from workflows.core.approvals.deadlines import APPROVALS_DUE, CHASE, ApprovalOptions
from workflows.core.common_actions import COMMON_ACTIONS
from workflows.core.files.headings import Headings
from workflows.core.records import State
from workflows.core.reminders.acknowledgments import ACKNOWLEDGE_ALL
from workflows.core.reminders.ladder import EscalationOptions
from workflows.core.workflow import Workflow

BUILT_IN = Workflow(
    commands=[standing.COMMAND],
    actions=[standing.CHANGE, ACKNOWLEDGE_ALL],
    added_actions=[AddedAction(State, action) for action in COMMON_ACTIONS],
    schedules=[CHASE, APPROVALS_DUE],
    settings=[ApprovalOptions, EscalationOptions, Headings],
)
