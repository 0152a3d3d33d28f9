"""An enum whose members carry a label for people to read."""

from enum import StrEnum
from typing import Self


class Choice(StrEnum):
    """A stored value with a label, declared as in `SEVERITY = "severity", "Severity funds"`."""

    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label or value.replace("-", " ").capitalize()
        return member
