"""The package's table of contents."""

from commands.files import exporting, importing
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[importing.VERB, exporting.VERB],
    actions=[importing.IMPORT, exporting.EXPORT],
)
