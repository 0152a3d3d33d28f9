"""The package's table of contents."""

from workflows.assignments import deadlines, subscribers, views
from workflows.assignments.actions.move import MOVE_BACK
from workflows.assignments.actions.release import CANCEL, RELEASE, REOPEN, RETURN
from workflows.assignments.actions.rest import MOVE_DAYS_OFF, REST
from workflows.assignments.actions.track import CORRECT, TRACK
from workflows.assignments.commands import ASSIGNMENTS_COMMAND, DAYS_COMMAND
from workflows.assignments.import_export.importer import IMPORTER
from workflows.assignments.import_export.rows import EXPORTER
from workflows.assignments.model import RECORD_TYPE, Assignment
from workflows.assignments.team_link import link_team
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow

ASSIGNMENT = RecordType(
    RECORD_TYPE,
    "Assignment",
    Assignment,
    title=views.title,
    status_label=views.status_label,
    desk=lambda record: record.state.desk,
    deadlines=deadlines.deadlines,
    card=views.card,
    data=views.data,
    before_save=link_team,
    actions=[RELEASE, RETURN, REST, REOPEN, MOVE_DAYS_OFF, CORRECT, MOVE_BACK, CANCEL],
)

WORKFLOW = Workflow(
    records=[ASSIGNMENT],
    commands=[ASSIGNMENTS_COMMAND, DAYS_COMMAND],
    actions=[TRACK],
    subscribers=subscribers.SUBSCRIBERS,
    schedules=[deadlines.LAST_DAY, deadlines.RETURN],
    importers=[IMPORTER],
    exporters=[EXPORTER],
)
