"""The package's table of contents."""

from commands.lookups import define, fire_checks, neighbors, question, rule, unit
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[
        rule.COMMAND,
        define.COMMAND,
        unit.COMMAND,
        neighbors.COMMAND,
        fire_checks.REPORT_209,
        fire_checks.FIRE_NAME,
    ],
    actions=[neighbors.SUSPEND, neighbors.RESUME],
    fallbacks=[question.FALLBACK],
)
