"""The package's table of contents."""

from workflows.core.workflow import Workflow
from workflows.exports import calendars, incident, log

WORKFLOW = Workflow(exporters=[log.EXPORTER, incident.EXPORTER, calendars.DEADLINES])
