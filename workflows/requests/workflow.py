"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.requests import deadlines
from workflows.requests.import_export import exporter, importer

WORKFLOW = Workflow(
    schedules=[deadlines.UTF, deadlines.NEEDED, deadlines.CONFIRMATION],
    importers=[importer.IMPORTER],
    exporters=[exporter.REQUESTS],
)
