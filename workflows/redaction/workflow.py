"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.redaction.actions import REDACT
from workflows.redaction.commands import COMMAND

WORKFLOW = Workflow(commands=[COMMAND], actions=[REDACT])
