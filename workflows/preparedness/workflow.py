"""The package's table of contents."""

from workflows.core.declarations import HomeSection
from workflows.core.workflow import Workflow
from workflows.preparedness.actions import SET
from workflows.preparedness.commands import COMMAND
from workflows.preparedness.views import home_section

WORKFLOW = Workflow(
    commands=[COMMAND], actions=[SET], home_sections=[HomeSection(45, home_section)]
)
