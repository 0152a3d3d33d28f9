"""The corners of a temporary flight restriction, which go clockwise so as not to draw a bow tie."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import atan2

from standards.coordinates import TFR_SOURCE, Point, read_point
from standards.findings import Finding, Refused, note, warn

MOST_CORNERS = 50
_XY = tuple[int, int]  # seconds east and north of the first corner


@dataclass(frozen=True)
class Outline:
    corners: list[Point]
    findings: list[Finding]


def clockwise(typed: Sequence[Point]) -> Outline:
    """From the first corner typed. An outline that does not cross itself keeps its shape."""
    if len(typed) > MOST_CORNERS:
        raise Refused(f"That is {len(typed)} corners. I can order {MOST_CORNERS} at most.")
    rounded = [read_point(point.tfr)[0] for point in typed]  # as the FAA will plot them
    points = {_flat(point, rounded[0]): point for point in rounded}
    ring = list(points)
    if len(ring) < 3:
        raise Refused("A TFR outline needs three different corners or more.")
    if not any(_turn(ring[0], ring[1], other) for other in ring):
        raise Refused("Those corners lie on one line, so they enclose nothing. Check them.")
    said = [note("A corner was given twice. It is listed once.")] * (len(ring) < len(typed))
    if _crosses_itself(ring):
        ring = _around_the_middle(ring)
        said.append(warn("As typed, the sides crossed in a bow tie. I reordered them.", TFR_SOURCE))
        if any(_turn(ring[n - 2], ring[n - 1], ring[n]) > 0 for n in range(len(ring))):
            said.append(warn("These corners can be joined in more than one way. Check the map."))
    elif sum(_turn(ring[0], ring[n - 1], ring[n]) for n in range(len(ring))) > 0:
        ring[1:] = reversed(ring[1:])
        said.append(note("They were counterclockwise, so I reversed them."))
    else:
        said.append(note("They were clockwise already."))
    return Outline([points[corner] for corner in ring], said)


def _flat(point: Point, origin: Point) -> _XY:
    east = (point.longitude - origin.longitude + 180) % 360 - 180  # the Aleutians straddle 180
    return int(east * 3600), int((point.latitude - origin.latitude) * 3600)


def _turn(a: _XY, b: _XY, c: _XY) -> int:
    """Positive to the left, negative to the right."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _crosses_itself(ring: list[_XY]) -> bool:
    sides = [(ring[n - 1], ring[n]) for n in range(len(ring))]
    touches = any(
        not _turn(a, b, corner) and min(a, b) < corner < max(a, b)
        for a, b in sides
        for corner in ring
    )
    return touches or any(
        _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(sides, 2)
    )


def _around_the_middle(ring: list[_XY]) -> list[_XY]:
    east, north, n = sum(x for x, _ in ring), sum(y for _, y in ring), len(ring)
    ordered = sorted(ring, key=lambda c: (atan2(c[0] * n - east, c[1] * n - north), c))
    first = ordered.index(ring[0])
    return ordered[first:] + ordered[:first]
