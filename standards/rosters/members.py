"""One line of a roster, and which lines are the same person."""

from collections.abc import Iterable, Sequence
from enum import StrEnum

from pydantic import BaseModel, ConfigDict

from standards.identifiers import Position
from standards.person_names import name_key, same_name
from standards.rosters import positions

FILL_ON_MOB = "Fill on Mob"  # a position that is ranked, with its person still to be found
VACANT = "Vacant"  # a position that is listed, and that nobody is coming for


class RosterEmployment(StrEnum):
    AGENCY = "Agency"  # federal, state, tribal or local
    AD = "AD"
    CONTRACT = "Contract"


class Participation(StrEnum):
    TEAM = "Team"
    VIRTUAL = "Virtual"
    SUPPORT = "Support"
    LOCAL = "Local"


class Member(BaseModel):
    model_config = ConfigDict(frozen=True)

    name: str
    position: str
    trainee: bool = False
    employment: RosterEmployment | None = None
    assignment: Participation = Participation.TEAM
    home_unit: str = ""
    warrant: bool | None = None  # is a contracting officer; only buying teams ask
    alternate: bool = False  # counts toward nothing until called up
    share: int = 0  # lines with the same role and number share one place; 0 if it is not shared

    def __str__(self) -> str:
        return f"{self.role} {self.name}"

    @property
    def role(self) -> str:
        return str(Position(self.position, self.trainee))

    @property
    def status(self) -> str:
        """The line's standing, as a file's Status column gives it: `Alternate` or `Shared 1`."""
        if self.alternate:
            return "Alternate"
        if self.share:
            return f"Shared {self.share}"
        return "Primary"

    @property
    def is_named(self) -> bool:
        return self.name not in (FILL_ON_MOB, VACANT)

    @property
    def on_team(self) -> bool:
        """Whether the member is on the team. Alternates, support and local personnel are not."""
        placed = self.assignment in (Participation.TEAM, Participation.VIRTUAL)
        return placed and not self.alternate and not positions.is_support(self.position)

    @property
    def counts(self) -> bool:
        return self.on_team and self.name != VACANT

    def is_same_person(self, other: "Member") -> bool:
        """Whether two lines have the same name and do not give different home units."""
        units = {self.home_unit.casefold(), other.home_unit.casefold()} - {""}
        return self.is_named and same_name(self.name, other.name) and len(units) < 2


def one_for_each_place(members: Sequence[Member]) -> list[Member]:
    """Return the lines with each shared place given to one of those who share it.

    That is someone who is named and has no other place, if there is such a person.
    """
    kept = [member for member in members if not member.share]
    shared: dict[tuple[str, int], list[Member]] = {}
    for member in members:
        if member.share:
            shared.setdefault((member.role, member.share), []).append(member)
    for sharing in shared.values():
        free = [one for one in sharing if one.is_named and not any(map(one.is_same_person, kept))]
        kept.append((free or sharing)[0])
    return kept


def by_person(members: Iterable[Member]) -> list[list[Member]]:
    """Group the lines by person. Every open position is a group of its own."""
    people: list[list[Member]] = []
    namesakes: dict[str, list[list[Member]]] = {}
    for member in members:
        known = namesakes.setdefault(name_key(member.name), []) if member.is_named else []
        lines = next((one for one in known if all(map(member.is_same_person, one))), [])
        if not lines:
            known.append(lines)
            people.append(lines)
        lines.append(member)
    return people


def by_section(members: Iterable[Member]) -> dict[str, list[Member]]:
    """Group members by section, in organization chart order, with each position's trainees last."""
    rank = {code: at for at, code in enumerate(positions.sections())}
    grouped: dict[str, list[Member]] = {}
    ranked = sorted(members, key=lambda m: (rank.get(m.position, len(rank)), m.position, m.trainee))
    for one in ranked:
        grouped.setdefault(positions.section_of(one.position), []).append(one)
    return grouped
