"""Reads a trip's legs, one per line. A time is local to its place, as the job aid has it."""

import re
from dataclasses import dataclass
from datetime import datetime, tzinfo

from standards.dates import DateBias
from standards.findings import Refused, quoted
from standards.time_zones import find_zone
from standards.times import show_time
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext

EXAMPLE = "MSO 0600 SLC 0730 Delta 1234"


@dataclass(frozen=True)
class Stop:
    place: str
    at: datetime
    zone: tzinfo

    @property
    def when(self) -> str:
        return show_time(self.at, self.zone)

    def __str__(self) -> str:
        return f"{self.place} {self.when}"


@dataclass(frozen=True)
class Leg:
    leaves: Stop
    arrives: Stop
    carrier: str

    def __str__(self) -> str:
        return f"{self.leaves} to {self.arrives} {self.carrier}".strip()


def _place(text: str) -> str:
    place = re.sub(r"(?i)^(?:to|from)\b|\b(?:at|etd|eta)$", "", text.strip(" ,;->")).strip(" ,")
    return place.upper() if len(place) == 3 else place


def _stop(ctx: ReadContext, place: str, typed: str, since: datetime, zone: tzinfo) -> Stop:
    named = re.search(rf"(?i)(?<![a-z]){free_text.ZONE}(?![a-z])", typed)
    if named:
        zone = find_zone(named[0]) or zone
    return Stop(_place(place), free_text.read(ctx, typed, DateBias.NEAREST, since, zone), zone)


def read_legs(ctx: ReadContext, text: str, since: datetime, home: tzinfo) -> list[Leg]:
    """Return the legs. A time with no zone takes the one before it, but the last takes `home`."""
    lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    legs: list[Leg] = []
    zone: tzinfo = ctx.zone
    for line in lines:
        times = free_text.times_in(line)[:2]
        if len(times) < 2 or not (line[: times[0].start()].strip()):
            raise Refused(f"{quoted(line)} needs a place and a time for each end, as in {EXAMPLE}.")
        departure, arrival = times
        leaves = _stop(ctx, line[: departure.start()], departure[0], since, zone)
        zone = leaves.zone
        if len(legs) == len(lines) - 1:
            zone = home
        arrives = _stop(ctx, line[departure.end() : arrival.start()], arrival[0], leaves.at, zone)
        if not (leaves.place and arrives.place):
            raise Refused(f"{quoted(line)} needs a place before each time, as in {EXAMPLE}.")
        if leaves.at < since:
            raise Refused(f"{quoted(line)} cannot leave before {ctx.time(since)}.")
        if not 0 < (arrives.at - leaves.at).total_seconds() < 20 * 3600:
            raise Refused(
                f"{quoted(line)} arrives before it leaves, or a day later. If it changes time "
                "zones, add the zone, as in 0730 PT."
            )
        legs.append(Leg(leaves, arrives, line[arrival.end() :].strip(" ,;")))
        since, zone = arrives.at, arrives.zone
    return legs
