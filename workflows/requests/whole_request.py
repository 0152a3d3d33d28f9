"""One request as a whole: its status at each center, its records, and the way that it went."""

from collections.abc import Collection
from typing import Any, Self

from standards.findings import Refused
from standards.utf import used_number
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.incidents.api import Incident
from workflows.requests import queries
from workflows.requests.model import Placement, Request, RequestRecord, RequestStatus


def home_of(record: Record[RequestRecord]) -> str:
    """Return the center whose status the record shows. For a shared one, that is the first."""
    state = record.state
    if state.is_shared and state.placements:
        return state.first_center
    return record.center


class WholeRequest:
    """Everything under one incident and request number, at every center. A write locks it."""

    def __init__(self, ctx: ReadContext, incident: Incident, number: str) -> None:
        self.ctx = ctx
        self.incident = incident
        self.number = number
        self.rows = {row.center: row for row in queries.rows(ctx, incident, number)}
        ended = {record_id for row in self.rows.values() for record_id in row.ended}
        # Newest first. One without a key has given up the number, unless an undo would revive it.
        self._on_number = queries.on_number(ctx, incident, number)
        self.records: list[Record[RequestRecord]] = [
            record
            for record in self._on_number
            if isinstance(record.state, RequestRecord) and (record.key or record.id in ended)
        ]

    @classmethod
    def of(cls, ctx: ReadContext, record: Record[Any]) -> Self:
        """Load a record's request. The caller's copy of the record is the one that it changes."""
        assert record.incident and record.request
        whole = cls(ctx, record.incident, record.request)
        whole.records = [record if one.id == record.id else one for one in whole.records]
        return whole

    def at(self, center: str) -> list[Record[RequestRecord]]:
        """Return the records that a center works on, its clock or name request first."""
        found = [record for record in self.records if center in record.centers]
        return sorted(found, key=lambda record: not isinstance(record.state, Request))

    def everything_at(self, centers: set[str]) -> list[Record[Any]]:
        """Return the request's records at these centers, and then all others under its number.

        What ended before the request began belongs to an earlier use of the number.
        """
        own = [record for record in self.records if centers.intersection(record.centers)]
        first = min((record.id for record in own), default=0)
        attached = [
            record
            for record in self._on_number
            if not isinstance(record.state, RequestRecord)
            and centers.intersection(record.centers)
            and (record.key or record.state.is_open or record.id > first)
        ]
        return [*own, *attached]

    def was_entered_at(self, center: str) -> bool:
        """Return whether a center's own card was typed or loaded there, not made by Place with."""
        own = [record.state for record in self.records if record.center == center]
        return bool(own) and not any(isinstance(one, Request) and one.handed_over for one in own)

    def status_at(self, center: str) -> RequestStatus | None:
        row = self.rows.get(center)
        return RequestStatus(row.status) if row else None

    @property
    def returned_by(self) -> list[str]:
        """The centers that have returned it UTF."""
        return [center for center, row in self.rows.items() if row.status == RequestStatus.UTF]

    def check_not_spent(self, center: str) -> None:
        """Refuse a number that was returned UTF, except at a center where it is still open."""
        if not self.returned_by or self.status_at(center) not in (None, RequestStatus.UTF):
            return
        for record in self.at(self.ctx.center.unit):
            if record.state.request_status is RequestStatus.UTF:
                raise RefusedAbout(record, used_number(self.number))
        raise Refused(used_number(self.number))

    def conflicts_with(self, other: "WholeRequest") -> bool:
        """Return whether the two as one would have two statuses, routes or shared records."""
        sides = self, other
        first, second = ({row.status for row in side.rows.values()} for side in sides)
        ours, theirs = ({one.type for one in side.records if one.state.is_shared} for side in sides)
        if not (first and second):
            return False
        return first != second or bool(ours & theirs) or bool(self.placements and other.placements)

    @property
    def placements(self) -> list[Placement]:
        """Each time that it was passed on, once, though several records may note it."""
        noted = (placement for record in self.records for placement in record.state.placements)
        return list({(one.by, one.center): one for one in noted}.values())

    def placed_by(self, center: str) -> Placement | None:
        """Return where this center has passed it on to, unless it has come back."""
        return next((one for one in self.placements if one.by == center and not one.returned), None)

    def placed_at(self, center: str) -> Placement | None:
        """Return where this center has it from, unless it has gone back."""
        standing = (one for one in self.placements if not one.returned)
        return next((one for one in standing if one.center == center), None)

    def onward(self, center: str) -> list[str]:
        """Return this center, and then each that it was passed on to, in order."""
        centers = [center]
        placement = self.placed_by(center)
        while placement and placement.center not in centers:
            centers.append(placement.center)
            placement = self.placed_by(placement.center)
        return centers

    def route(self, center: str) -> list[str]:
        """Return the centers that hold it together with this one, the ordering center first."""
        earlier = [center]
        placement = self.placed_at(center)
        while placement and placement.by not in earlier:
            earlier.append(placement.by)
            placement = self.placed_at(placement.by)
        return self.onward(earlier[-1])

    def ever_with(self, centers: Collection[str]) -> set[str]:
        """Return these centers and all that held it with them, even those that returned it."""
        groups = [{one.by, one.center} for one in self.placements]
        groups += [set(record.centers) for record in self.records]
        reached = set(centers)
        for _ in groups:
            reached = reached.union(*(group for group in groups if group & reached))
        return reached


def check_not_spent(ctx: ReadContext, incident: Incident, number: str) -> None:
    """Refuse a number that was returned UTF, in any workflow and at any center."""
    WholeRequest(ctx, incident, number).check_not_spent(ctx.center.unit)


def records_numbered(ctx: ReadContext, incident: Incident, number: str) -> list[Record[Any]]:
    """Return this center's records of a request, its clock or name request first."""
    return list(WholeRequest(ctx, incident, number).at(ctx.center.unit))


def holder_of(ctx: ReadContext, incident: Incident, request: str) -> Record[Any] | None:
    """Return this center's clock or name request with this number. Refuse a spent number."""
    whole = WholeRequest(ctx, incident, request)
    whole.check_not_spent(ctx.center.unit)
    return next((one for one in whole.at(ctx.center.unit) if isinstance(one.state, Request)), None)
