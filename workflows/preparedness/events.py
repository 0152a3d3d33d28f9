"""What is published when a preparedness level or a direction changes."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class PreparednessChanged:
    """Published at each center. A subscriber names in `effects` each record that it changed."""

    effects: list[str] = field(default_factory=list)
