"""The places that a person can hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from workflows.core.duty import WHOLE_CENTER, holder
from workflows.core.settings import DESKS
from workflows.duty.queries import Turn


@dataclass(frozen=True)
class Place:
    """On duty, or second on call, for the center or one desk."""

    desk: str = WHOLE_CENTER
    is_second: bool = False

    @classmethod
    def of(cls, turn: Turn) -> "Place":
        return cls(turn.desk, turn.is_second)

    @property
    def key(self) -> str:
        """Its stored name, which is also how a `/mob duty` line names it."""
        return f"{self.desk} second" if self.is_second else self.desk

    def held_by(self, turns: Sequence[Turn], at: datetime) -> Turn | None:
        return holder(turns, self.desk, self.is_second, at)

    def __str__(self) -> str:
        role = "second on call" if self.is_second else "on duty"
        if self.desk == WHOLE_CENTER:
            return role
        return f"{role} for the {self.desk} desk"


PLACES = [Place(desk, is_second) for desk in DESKS for is_second in (False, True)]
