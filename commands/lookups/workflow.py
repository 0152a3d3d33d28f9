"""The package's table of contents."""

from commands.lookups import define, neighbors, question, reporting, rule, unit
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[
        rule.COMMAND,
        define.COMMAND,
        unit.COMMAND,
        neighbors.COMMAND,
        reporting.REPORT_209,
        reporting.FIRE_NAME,
    ],
    actions=[neighbors.SUSPEND, neighbors.RESUME],
    fallbacks=[question.FALLBACK],
)
