"""Which year's incident each row of a report means. Numbers repeat from year to year."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime

from standards.identifiers import IncidentNumber
from workflows.core.read_context import ReadContext
from workflows.incidents.api import ACTIVE_FOR, Incident, with_year
from workflows.requests import queries
from workflows.requests.import_export.rows import Reported
from workflows.requests.model import key_of


def with_years(
    ctx: ReadContext, rows: Mapping[int, Reported], known: Mapping[IncidentNumber, Incident]
) -> dict[int, Reported]:
    """As for a typed line: an active incident's year, or else that of the received time.

    A file can reach back years, so the active incident must also be near the row's own time.
    """
    undated = defaultdict(list)
    for row, one in rows.items():
        if not one.incident.year:
            undated[one.incident].append(row)
    active = {one.incident for one in rows.values() if one.incident.year}
    active |= queries.active_incidents(ctx).keys()
    dated = dict(rows)
    for number, numbers in undated.items():
        if not rows[numbers[0]].received:
            latest = with_year(ctx, number)
            dated.update((row, rows[row]._replace(incident=latest)) for row in numbers)
            continue
        taken = None
        for spell in _spells(numbers, rows):
            taken = _incident_of(ctx, [rows[row] for row in spell], known, active, taken)
            dated.update((row, rows[row]._replace(incident=taken)) for row in spell)
    return _after_merges(dated, known)


def _after_merges(
    rows: dict[int, Reported], known: Mapping[IncidentNumber, Incident]
) -> dict[int, Reported]:
    """Put the rows of an incident that was merged away under the one that it became."""
    survivors = {number: one.number for number, one in known.items() if one.number != number}
    if survivors:
        for row, one in rows.items():
            rows[row] = one._replace(incident=survivors.get(one.incident, one.incident))
    return rows


def _received(one: Reported) -> datetime:
    assert one.received  # either every row of a report has it, or none
    return one.received


def _spells(numbers: list[int], rows: Mapping[int, Reported]) -> Iterator[list[int]]:
    """One number's rows, parted wherever it lay quiet for longer than an incident stays active."""
    spell: list[int] = []
    for row in sorted(numbers, key=lambda row: _received(rows[row])):
        if spell and _received(rows[row]) - _received(rows[spell[-1]]) > ACTIVE_FOR:
            yield spell
            spell = []
        spell.append(row)
    yield spell


def _incident_of(
    ctx: ReadContext,
    spell: list[Reported],
    known: Mapping[IncidentNumber, Incident],
    active: set[IncidentNumber],
    earlier: IncidentNumber | None,
) -> IncidentNumber:
    first = spell[0]
    year = _received(first).astimezone(ctx.zone).year
    before, same, after = (replace(first.incident, year=year + n) for n in (-1, 0, 1))
    for number in (before, after, same) if before in known or after in known else ():
        held = number in known and ctx.records.keyed(key_of(known[number], first.request))
        if held and abs(held.state.received - _received(first)) <= ACTIVE_FOR:
            return number
    if same in active:
        return same
    if before in active and before != earlier and _near_new_year(ctx, first, -1):
        return before
    return after if after in active and _near_new_year(ctx, spell[-1], 1) else same


def _near_new_year(ctx: ReadContext, one: Reported, toward: int) -> bool:
    local = _received(one).astimezone(ctx.zone)
    return (local + toward * ACTIVE_FOR).year != local.year
