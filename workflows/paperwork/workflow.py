"""The package's table of contents."""

from functools import partial

from standards.identifiers import catalog_of
from workflows.core.declarations import RecordType
from workflows.core.workflow import Workflow
from workflows.paperwork import subscribers, views
from workflows.paperwork.actions import actions_for, start_action
from workflows.paperwork.commands import COMMAND, PAPERS
from workflows.paperwork.model import Filing
from workflows.paperwork.paper import F, Paper
from workflows.requests.api import request_title


def _record_type(paper: Paper[F]) -> RecordType[Filing]:
    return RecordType(
        paper.name,
        paper.noun,
        paper.state,
        title=lambda record: request_title(record, record.state.about),
        status_label=lambda record: record.state.status.capitalize(),
        desk=lambda record: paper.desk or catalog_of(record.request or ""),
        deadlines=lambda ctx, record: [],
        card=partial(views.card, paper),
        data=lambda ctx, record: record.state.model_dump(include={"values", "revision"}),
        actions=actions_for(paper),
    )


WORKFLOW = Workflow(
    records=[_record_type(paper) for paper in PAPERS],
    subscribers=subscribers.SUBSCRIBERS,
    commands=[COMMAND],
    actions=[start_action(paper) for paper in PAPERS],
)
