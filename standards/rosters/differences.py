"""What changed from one version of a roster to the next."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from standards.rosters.members import Member


@dataclass(frozen=True)
class Difference:
    added: list[Member]
    dropped: list[Member]
    swapped: list[tuple[Member, Member]]  # another person in the same position
    changed: list[tuple[Member, Member]]  # the same person, with other details

    def __bool__(self) -> bool:
        return bool(self.added or self.dropped or self.swapped or self.changed)

    @property
    def lines(self) -> list[str]:
        return [
            *(f"Added {one}" for one in self.added),
            *(f"Dropped {one}" for one in self.dropped),
            *(f"Swapped {old} for {new.name}" for old, new in self.swapped),
            *(f"Changed {old.name}: {_how(old, new)}" for old, new in self.changed),
        ]

    @property
    def gist(self) -> str:
        """`3 added, 1 dropped`."""
        return ", ".join(f"{len(v)} {how}" for how, v in vars(self).items() if v) or "no change"


def difference(before: Sequence[Member], after: Sequence[Member]) -> Difference:
    return _compared(tuple(before), tuple(after))


@lru_cache(maxsize=32)
def _compared(before: tuple[Member, ...], after: tuple[Member, ...]) -> Difference:
    gone = list((Counter(before) - Counter(after)).elements())
    come = list((Counter(after) - Counter(before)).elements())

    def pair_off(alike: Callable[[Member, Member], bool]) -> list[tuple[Member, Member]]:
        pairs = []
        for old in list(gone):
            if new := next((one for one in come if alike(old, one)), None):
                gone.remove(old)
                come.remove(new)
                pairs.append((old, new))
        return pairs

    changed = pair_off(Member.is_same_person)
    changed += pair_off(lambda old, new: (old.name, old.role) == (new.name, new.role))
    swapped = pair_off(lambda old, new: (old.role, old.on_team) == (new.role, new.on_team))
    return Difference(come, gone, swapped, changed)


def _how(old: Member, new: Member) -> str:
    def said(value: object) -> str:
        return ("yes" if value else "no") if isinstance(value, bool) else str(value or "blank")

    details = ("name", "role", "employment", "assignment", "home_unit", "warrant")
    pairs = ((name, getattr(old, name), getattr(new, name)) for name in details)
    return "; ".join(
        f"{name.replace('role', 'position').replace('_', ' ')} from {said(was)} to {said(now)}"
        for name, was, now in pairs
        if was != now
    )
