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
            *(_change_line(old, new) for old, new in self.changed),
        ]

    @property
    def gist(self) -> str:
        """The changes in a few words: `3 added, 1 dropped`."""
        return ", ".join(f"{len(v)} {how}" for how, v in vars(self).items() if v) or "no change"


def difference(before: Sequence[Member], after: Sequence[Member]) -> Difference:
    return _compared(tuple(before), tuple(after))


@lru_cache(maxsize=32)  # a card asks repeatedly, and two unlike rosters of 300 take 0.4 seconds
def _compared(before: tuple[Member, ...], after: tuple[Member, ...]) -> Difference:
    dropped = list((Counter(before) - Counter(after)).elements())
    added = list((Counter(after) - Counter(before)).elements())

    def pair_off(alike: Callable[[Member, Member], bool]) -> list[tuple[Member, Member]]:
        pairs = []
        for old in list(dropped):
            new = next((one for one in added if alike(old, one)), None)
            if new:
                dropped.remove(old)
                added.remove(new)
                pairs.append((old, new))
        return pairs

    changed = pair_off(Member.is_same_person)
    changed += pair_off(lambda old, new: (old.name, old.role) == (new.name, new.role))
    swapped = pair_off(lambda old, new: (old.role, old.on_team) == (new.role, new.on_team))
    return Difference(added, dropped, swapped, changed)


def _change_line(old: Member, new: Member) -> str:
    if old.alternate and (old.name, old.role, new.alternate) == (new.name, new.role, False):
        return f"Called up {new}"
    return f"Changed {old.name}: {_changed_details(old, new)}"


def _changed_details(old: Member, new: Member) -> str:
    changes = []
    for name in ("name", "role", "employment", "assignment", "home_unit", "warrant", "status"):
        before, after = getattr(old, name), getattr(new, name)
        if before != after:
            label = name.replace("role", "position").replace("_", " ")
            changes.append(f"{label} from {_show(before)} to {_show(after)}")
    return "; ".join(changes)


def _show(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value or "blank")
