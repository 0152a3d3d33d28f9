"""Judges a soak by what reached Slack, the phone and the mailbox.

A long personal message only counts its last items. Each of those must be in the bot's log, and the
counts must cover them.
"""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum

from benchmarks.rig import percentile

# An item may close just after its message is drawn. A worker checks its lease after this long.
ON_ITS_WAY_SECONDS = 4


class Way(StrEnum):
    """Each way in which every open item must be raised."""

    DESK = "desk"
    ON_DUTY = "on duty"
    SECOND = "second on call"
    COORDINATOR = "coordinator"
    TEXT = "text message"
    EMAIL = "emailed copy"


OUTSIDE = Way.TEXT, Way.EMAIL


@dataclass(frozen=True)
class Arrival:
    way: Way
    at: float
    requests: set[str]
    unnamed: int = 0  # a long personal message ends with "And 12 more"


@dataclass(frozen=True)
class Outcome:
    """Times are in seconds since the epoch, by the right clock."""

    due_at: dict[str, float]
    to_close: set[str]  # the rest are left untouched
    closed_at: dict[str, float]
    arrivals: list[Arrival]
    outage: tuple[float, float]
    faults: Counter[str]
    logged: Counter[tuple[Way, str]]  # how often the log says that a person was told of a request

    @property
    def untouched(self) -> set[str]:
        return self.due_at.keys() - self.to_close

    @property
    def lost(self) -> list[str]:
        found = []
        for way in Way:
            missing = self.untouched - self._times_named(way).keys()
            only_counted = self._only_counted(way)
            if len(only_counted) <= self._unnamed(way):
                missing -= only_counted
            found += [f"{request} ({way})" for request in sorted(missing)]
        return found

    @property
    def repeated(self) -> list[str]:
        """Return the repeats in Slack. Outside it, the promise is at least once."""
        found = []
        for way in Way:
            if way in OUTSIDE:
                continue
            named = self._times_named(way)
            for request in self.due_at:
                if max(named[request], self.logged[way, request]) > 1:
                    found.append(f"{request} ({way})")
            if self._unnamed(way) > len(self.due_at.keys() - named.keys()):
                found.append(f"some that were only counted ({way})")
        return found

    @property
    def repeats_outside(self) -> int:
        return sum(times - 1 for way in OUTSIDE for times in self._times_named(way).values())

    @property
    def sent_though_closed(self) -> list[str]:
        return [
            f"{request} ({arrival.way})"
            for arrival in self.arrivals
            for request in arrival.requests & self.closed_at.keys()
            if arrival.at > self.closed_at[request] + ON_ITS_WAY_SECONDS
        ]

    @property
    def texted_in_outage(self) -> set[str]:
        """Return the requests that fell due, and reached the phone, while Slack was down."""
        began, ended = self.outage
        return {
            request
            for arrival in self.arrivals
            for request in arrival.requests
            if arrival.way is Way.TEXT and began < self.due_at[request] and arrival.at < ended
        }

    @property
    def passed(self) -> bool:
        return not (self.lost or self.repeated or self.sent_though_closed)

    def _times_named(self, way: Way) -> Counter[str]:
        return Counter(one for sent in self.arrivals if sent.way is way for one in sent.requests)

    def _only_counted(self, way: Way) -> set[str]:
        told = {request for to, request in self.logged if to is way}
        return told - self._times_named(way).keys()

    def _unnamed(self, way: Way) -> int:
        return sum(arrival.unnamed for arrival in self.arrivals if arrival.way is way)

    def _lateness(self, way: Way) -> str:
        first: dict[str, float] = {}
        for arrival in sorted(self.arrivals, key=lambda arrival: arrival.at):
            for request in arrival.requests:
                if arrival.way is way:
                    first.setdefault(request, arrival.at - self.due_at[request])
        median, p99, most = (percentile([*first.values()] or [0], at) for at in (0.5, 0.99, 1))
        return f"after the deadline by: median {median:.1f} s, p99 {p99:.1f} s, most {most:.1f} s"

    def __str__(self) -> str:
        messages = Counter(arrival.way for arrival in self.arrivals)
        began, ended = self.outage
        return "\n".join(
            [
                f"{len(self.untouched):,} deadlines, each {len(Way)} ways: {len(self.lost)} lost, "
                f"{len(self.repeated)} repeated in Slack, {self.repeats_outside} outside it.",
                f"{len(self.closed_at):,} more were closed: "
                f"{len(self.sent_though_closed)} sent afterward.",
                f"Slack was down for {ended - began:.0f} s: "
                f"{len(self.texted_in_outage):,} that fell due were texted meanwhile.",
                *(
                    f"{way.capitalize()}: {messages[way]:,} messages, "
                    f"{self._unnamed(way)} items only counted, {self._lateness(way)}."
                    for way in Way
                ),
                f"Faults: {', '.join(f'{n} {name}' for name, n in self.faults.most_common())}.",
            ]
        )
