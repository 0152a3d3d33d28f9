"""The package's table of contents."""

from workflows.code_lists.import_export import POSITIONS, UNITS
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    importers=[UNITS.importer(), POSITIONS.importer()],
    exporters=[UNITS.exporter(), POSITIONS.exporter()],
)
