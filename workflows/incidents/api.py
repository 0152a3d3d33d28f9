"""What other packages may use of this one."""

from workflows.incidents.forms import INCIDENT, INCIDENT_NAME, IncidentForm
from workflows.incidents.lookup import ACTIVE_FOR, enter, known, read, suggest, with_year
from workflows.incidents.parsing import take_incident
from workflows.incidents.queries import Incident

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
