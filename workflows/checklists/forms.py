"""What is asked to start a checklist."""

from typing import Annotated

from standards.checklists import checklists
from standards.identifiers import IncidentNumber
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.incidents.api import INCIDENT, INCIDENT_NAME


def _titles(form_ctx: FormContext) -> dict[str, str]:
    return {key: checklist.title for key, checklist in checklists().items()}


class NewChecklistForm(Form):
    checklist: Annotated[str, Ask("Checklist", choices=_titles)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    about: Annotated[str, Ask("Who or what it is for", most=60)] = ""
