"""The package's table of contents."""

from workflows.code_lists.import_export import EXPORTERS, POSITIONS, UNITS
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    importers=[UNITS.importer, POSITIONS.importer],
    exporters=[*EXPORTERS],
)
