"""What is published after an incident changes."""

from dataclasses import dataclass

from workflows.incidents.queries import Incident


@dataclass(frozen=True)
class IncidentRenamed:
    incident: Incident
    old_name: str


@dataclass(frozen=True)
class IncidentsMerged:
    """Two incidents are one. Every record has been saved under the survivor, with its new key."""

    merged: Incident
    survivor: Incident

    def rekeyed(self, key: str) -> str:
        """Return a key that names the merged incident as it reads for the survivor."""
        old, new = self.merged.number.in_full, self.survivor.number.in_full
        return " ".join(new if word == old else word for word in key.split(" "))
