"""What is published after an incident changes."""

from dataclasses import dataclass

from workflows.incidents.queries import Incident


@dataclass(frozen=True)
class IncidentRenamed:
    incident: Incident
    old_name: str


@dataclass(frozen=True)
class IncidentsMerging:
    """Published before a merge is previewed. A subscriber adds to `conflicts` to stop it."""

    merged: Incident
    survivor: Incident
    numbers: list[str]  # the requests that have records on both
    conflicts: dict[str, str]  # a sentence for each request or record, by its number or name


@dataclass(frozen=True)
class IncidentsMerged:
    """Two incidents are one. Every record has been saved under the survivor, with its new key."""

    merged: Incident
    survivor: Incident

    def rekeyed(self, key: str) -> str:
        """Return a key that names the merged incident as it reads for the survivor."""
        old, new = self.merged.number.in_full, self.survivor.number.in_full
        return " ".join(new if word == old else word for word in key.split(" "))
