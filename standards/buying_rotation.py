"""The buying team rotation. It turns at each order, or else when a period on call runs out."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from standards import limits
from standards.call_order import Call, CallBasis

PERIOD = timedelta(days=limits.BUYING_TEAM_ON_CALL_DAYS.value)
SOURCE = limits.BUYING_TEAM_ON_CALL_DAYS.source
ALSO_NOTIFIED = 2  # besides the one that goes on call


@dataclass(frozen=True)
class BuyingRotation:
    areas: tuple[str, ...]
    since: datetime  # when the area on call went on call
    slot: int = 0  # counts up forever; the list wraps around
    unable_at: Mapping[str, int] = field(default_factory=dict)  # by area, the slot that it missed

    def at(self, now: datetime) -> "BuyingRotation":
        """The rotation as it stands at `now`, if no further orders came."""
        lapsed = max((now - self.since) // PERIOD, 0)
        return replace(self, slot=self.slot + lapsed, since=self.since + lapsed * PERIOD)

    @property
    def until(self) -> datetime:
        return self.since + PERIOD

    @property
    def order(self) -> list[str]:
        """The areas, starting with the one on call."""
        first = self.slot % len(self.areas)
        return [*self.areas[first:], *self.areas[:first]]

    @property
    def unavailable(self) -> list[str]:
        """The areas that were unable to fill, and whose slot has not come up again."""
        missed = self.unable_at.items()
        return [area for area, slot in missed if self.slot < slot + len(self.areas)]

    def calls(self) -> list[Call]:
        return [Call(CallBasis.ROTATION, area) for area in self.order]

    def requested(self, area: str, now: datetime) -> "BuyingRotation":
        """The rotation after an order went to this area. The next area's period starts `now`."""
        return replace(self, slot=self.slot + self.order.index(area) + 1, since=now)

    def unable(self, area: str) -> "BuyingRotation":
        """The rotation after this area could not fill the order from its last slot."""
        missed = self.slot - 1 - self.order[::-1].index(area)
        return replace(self, unable_at={**self.unable_at, area: missed})
