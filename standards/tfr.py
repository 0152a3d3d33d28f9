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
    """Order corners clockwise from the first. An outline that does not cross keeps its shape."""
    if len(typed) > MOST_CORNERS:
        raise Refused(f"That is {len(typed)} corners. I can order {MOST_CORNERS} at most.")
    rounded = [read_point(point.tfr)[0] for point in typed]  # as the FAA will plot them
    points = {_to_xy(point, rounded[0]): point for point in rounded}
    ring = list(points)
    if len(ring) < 3:
        raise Refused("A TFR outline needs three different corners or more.")
    if not any(_turn(ring[0], ring[1], other) for other in ring):
        raise Refused("Those corners lie on one line, so they enclose nothing. Check them.")
    findings = []
    if len(ring) < len(typed):
        findings.append(note("A corner was given twice. It is listed once."))
    if _crosses_itself(ring):
        ring = _sorted_by_bearing(ring)
        text = "As typed, the sides crossed in a bow tie. I reordered them."
        findings.append(warn(text, TFR_SOURCE))
        if any(_turn(ring[n - 2], ring[n - 1], ring[n]) > 0 for n in range(len(ring))):
            text = "These corners can be joined in more than one way. Check the map."
            findings.append(warn(text))
    elif sum(_turn(ring[0], ring[n - 1], ring[n]) for n in range(len(ring))) > 0:
        ring[1:] = reversed(ring[1:])
        findings.append(note("They were counterclockwise, so I reversed them."))
    else:
        findings.append(note("They were clockwise already."))
    return Outline([points[corner] for corner in ring], findings)


def _to_xy(point: Point, origin: Point) -> _XY:
    east = (point.longitude - origin.longitude + 180) % 360 - 180  # the Aleutians straddle 180
    return int(east * 3600), int((point.latitude - origin.latitude) * 3600)


def _turn(a: _XY, b: _XY, c: _XY) -> int:
    """The turn from a through b to c: positive to the left, negative to the right."""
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


def _sorted_by_bearing(ring: list[_XY]) -> list[_XY]:
    n = len(ring)  # corners are scaled by it, not the sums divided, to stay in whole numbers
    east, north = sum(x for x, _ in ring), sum(y for _, y in ring)
    ordered = sorted(ring, key=lambda c: (atan2(c[0] * n - east, c[1] * n - north), c))
    first = ordered.index(ring[0])
    return ordered[first:] + ordered[:first]
