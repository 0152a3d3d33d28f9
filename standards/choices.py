"""One of a fixed list, with the words that a person sees for it."""

from enum import StrEnum
from typing import Self


class Choice(StrEnum):
    """As in `SEVERITY = "severity", "Severity funds"`. The value is what is stored."""

    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_, member.label = value, label or value.replace("-", " ").capitalize()
        return member
