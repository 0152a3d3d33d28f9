"""A measured figure, beside its target."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    measure: str
    found: str
    target: str = ""
    met: bool = True

    def __str__(self) -> str:
        verdict = ""
        if self.target:
            verdict = "met" if self.met else "MISSED"
        return f"{self.measure:<50}{self.found:<44}{verdict:<7}{self.target}".rstrip()
