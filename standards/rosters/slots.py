"""Who fills which of a team's required places. One person fills one place."""

from collections.abc import Sequence

from standards.rosters.configurations import PositionSlot
from standards.rosters.members import Member


def fill(places: Sequence[PositionSlot], people: Sequence[Sequence[Member]]) -> list[Member | None]:
    """The line that holds each place, with as many filled as can be.

    Someone listed in two positions is moved to the other one if that frees a place (a bipartite
    matching). Earlier places are served first, and named people before open positions.
    """
    held: dict[int, int] = {}  # the place that each person holds

    def line_for(place: int, person: int) -> Member | None:
        fitting = (m for m in people[person] if m.position in places[place].codes)
        return next((member for member in fitting if not member.trainee), None)

    def seat(place: int, candidates: list[int], tried: set[int]) -> bool:
        for person in sorted(candidates, key=lambda one: one in held):
            if person not in tried and line_for(place, person):
                tried.add(person)
                if person not in held or seat(held[person], candidates, tried):
                    held[person] = place
                    return True
        return False

    everyone = list(range(len(people)))
    for candidates in ([one for one in everyone if people[one][0].is_named], everyone):
        for place in range(len(places)):
            if place not in held.values():
                seat(place, candidates, set())
    holders = {place: line_for(place, person) for person, place in held.items()}
    return [holders.get(place) for place in range(len(places))]
