"""The package's table of contents."""

from commands.general import centers, deadline, due, find, help
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[deadline.COMMAND, due.COMMAND, find.COMMAND, help.COMMAND],
    actions=[centers.CHOOSE],
    home_sections=[
        centers.HOME_SECTION,
        due.WAITING_ON_ME_SECTION,
        due.OVERDUE_SECTION,
        due.DUE_NEXT_SECTION,
        help.HOME_SECTION,
    ],
)
