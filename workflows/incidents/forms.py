"""The fields that ask which incident a record is on."""

from dataclasses import replace
from typing import Annotated

from standards.identifiers import IncidentNumber, match_incident
from workflows.core.files.export_engine import find_incident
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.incidents import lookup
from workflows.incidents.queries import Incident


def _incident_has_no_name(form_ctx: FormContext) -> bool:
    number = match_incident(form_ctx.values.get("incident") or "")
    if not number:
        return False
    known = lookup.known(form_ctx.ctx, number)
    return not (known and known.name)


INCIDENT = Ask(
    "Incident",
    example="Name or number, as in MT-FNF-000567",
    typed_as="INCIDENT",
    suggest=lookup.suggest,
    read=lookup.read,
    steers=True,
)
INCIDENT_NAME = Ask("Incident name", most=60, when=_incident_has_no_name)


class IncidentForm(Form):
    """The start of most forms. The name is asked for once, the first time."""

    incident: Annotated[IncidentNumber, INCIDENT]
    incident_name: Annotated[str, INCIDENT_NAME] = ""


_KNOWN_INCIDENT = Ask("Incident", typed_as="INCIDENT", suggest=lookup.suggest, read=find_incident)
_WHY = Ask("Why", most=300, example="It was mistyped", typed_as="because REASON")


class RenameForm(Form):
    incident: Annotated[Incident, _KNOWN_INCIDENT]
    name: Annotated[str, Ask("Its right name", most=60, typed_as="to NAME")]
    reason: Annotated[str, _WHY]


class MergeForm(Form):
    incident: Annotated[Incident, replace(_KNOWN_INCIDENT, label="The incident that is a mistake")]
    into: Annotated[
        IncidentNumber,
        Ask(
            "The right incident", typed_as="into INCIDENT", suggest=lookup.suggest, read=lookup.read
        ),
    ]
    reason: Annotated[str, _WHY]
