"""What other packages may use of this one."""

from workflows.incidents.forms import INCIDENT, INCIDENT_NAME, IncidentForm
from workflows.incidents.lookup import enter, known, read, suggest, take_incident, with_year
from workflows.incidents.queries import ACTIVE_FOR, Incident

__all__ = [
    "ACTIVE_FOR",
    "INCIDENT",
    "INCIDENT_NAME",
    "Incident",
    "IncidentForm",
    "enter",
    "known",
    "read",
    "suggest",
    "take_incident",
    "with_year",
]
