"""What other packages may use of this one."""

from workflows.incidents.forms import INCIDENT, INCIDENT_NAME, IncidentForm
from workflows.incidents.line_fields import (
    INCIDENT_FIELD,
    INCIDENT_KIND,
    REQUEST_FIELD,
    incident_field,
    order_values,
)
from workflows.incidents.lookup import enter, known, read, suggest, take_incident, with_year
from workflows.incidents.queries import ACTIVE_FOR, Incident, among

__all__ = [
    "ACTIVE_FOR",
    "INCIDENT",
    "INCIDENT_FIELD",
    "INCIDENT_KIND",
    "INCIDENT_NAME",
    "REQUEST_FIELD",
    "Incident",
    "IncidentForm",
    "among",
    "enter",
    "incident_field",
    "known",
    "order_values",
    "read",
    "suggest",
    "take_incident",
    "with_year",
]
