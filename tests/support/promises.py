"""What must hold of the stored records after any step, worked out from the records alone."""

from collections import defaultdict
from datetime import date
from itertools import combinations

from storage import reminders
from workflows.core.record_rows import deadlines_at
from workflows.core.ui import cards

PENDING = ("open", "can-fill")
ENDED = ("canceled", "utf", "denied", "withdrawn")
# The only steps after which a number that was returned UTF may be free, or open again.
TAKE_BACK_A_UTF = ("undo", "undo-utf", "undo-return", "reopen", "void")


class Promises:
    """Call `check` after each step. It raises AssertionError, and names the promise."""

    def __init__(self, world):
        self.world = world
        self.records = {}

    def check(self, step, restores=None):
        """`restores` holds the records as they were before a step that this one has undone."""
        before = self.records
        with self.world.context() as ctx:
            self.records = {record.id: record for record in reversed(ctx.records.across_centers())}
            changed = [
                record
                for record in self.records.values()
                if record.id not in before or before[record.id].version != record.version
            ]
            self.check_reminders(ctx, changed)
        self.check_numbers()
        self.check_still_spent(step, before)
        self.check_teams()
        self.check_approvals(restores)
        return self.records

    def of(self, *kinds):
        return [record for record in self.records.values() if record.type.name in kinds]

    def check_numbers(self):
        by_number = defaultdict(list)
        for record in self.of("request", "name-request", "team-order", "international"):
            if record.request and not record.state.voided:
                by_number[record.incident.id, record.request].append(record)
        for records in by_number.values():
            said = [(one.id, one.center, one.state.status) for one in records]
            filled = [one for one in records if one.state.request_status == "filled"]
            pending = [one for one in records if one.state.request_status in PENDING]
            for returned in (one for one in records if one.state.status == "utf"):
                below = _placed_it_with(_home(returned), records)
                for live in filled + pending:
                    assert _home(live) in below, f"A spent number is filled or open: {said}"
            teams = [one for one in filled if one.type.name == "team-order"]
            assert len(teams) <= 1, f"A request is filled twice: {said}"
            # An international order goes on after the fill, and has no fill of its own.
            fillable = [one for one in pending if one.type.name != "international"]
            assert not (filled and fillable), f"A request can be filled twice: {said}"

    def check_still_spent(self, step, before):
        if step.split()[-1] in TAKE_BACK_A_UTF:
            return
        for old in before.values():
            if old.state.status == "utf":
                now = self.records[old.id].state.status
                assert now == "utf", f"A spent number is {now} with no undo: #{old.id}"

    def check_teams(self):
        out = [
            record
            for record in self.of("assignment")
            if record.state.resource.is_team and record.state.status != "canceled"
        ]
        for one, other in combinations(out, 2):
            a, b = one.state, other.state
            same_team = a.team_id == b.team_id or a.name == b.name
            if same_team and one.incident.id != other.incident.id:
                last = min(a.released_on or date.max, b.released_on or date.max)
                overlap = max(a.first_day, b.first_day) < last
                assert not overlap, f"A team is on two incidents: #{one.id} and #{other.id}"

    def check_approvals(self, restores):
        waiting = _waiting(self.records)
        for record in self.records.values():
            chain = getattr(record.state, "chain", None)
            lost = f"A pending approval is lost: #{record.id} {record.state.status}"
            if record.id in waiting:
                assert record.state.is_open, lost
            if chain and chain.withdrawn and record.type.name == "team-order":
                assert record.state.status in ENDED, lost
            if record.id in waiting and record.type.name in ("extension", "reassignment"):
                assert self.records[record.state.assignment_id].state.asking == record.id, lost
        for record in self.of("assignment"):
            if record.state.awaits_approvals:
                assert record.state.asking in waiting, f"A pending approval is lost: #{record.id}"
        if restores:
            lost = _waiting(restores) - waiting
            assert not lost, f"A pending approval is lost by an undo: {lost}"

    def check_reminders(self, ctx, changed):
        waiting = _waiting(self.records)
        for record in changed:
            watched = False
            for there in ctx.at_each(record.centers):
                cards.card(there, record)
                rows = reminders.of_record(ctx.db, record.id, there.center.unit)
                deadlines = deadlines_at(there, record)
                wanted = {(one.name, one.due) for one in deadlines}
                stored = {(row.name, row.due_at) for row in rows}
                missing = f"A deadline has no reminder: #{record.id} at {there.center.unit}"
                assert wanted == stored, f"{missing}: {wanted ^ stored}"
                assert all(row.next_at for row in rows if row.due_at > ctx.now), missing
                watched = watched or bool(rows)
            is_owed = record.state.status in ("open", "calling", "assigned") or record.id in waiting
            assert watched or not is_owed, f"No center has a reminder of #{record.id}"


def _home(record):
    """The center whose status the record shows."""
    if record.state.is_shared and record.state.placements:
        return record.state.first_center
    return record.center


def _placed_it_with(center, records):
    """The centers that a request came through on its way to this one. They may still fill it."""
    came_from = {one.center: one.by for record in records for one in record.state.placements}
    below = []
    while center in came_from:
        center = came_from.pop(center)
        below.append(center)
    return below


def _waiting(records):
    """The ids of the records that wait on an approval."""
    chains = {one.id: getattr(one.state, "chain", None) for one in records.values()}
    return {record_id for record_id, chain in chains.items() if chain and chain.is_open}
