"""A lot: requests that reached a desk together, and share one card there."""

from dataclasses import dataclass

from pydantic import BaseModel

from workflows.core.records import State

MARK_ACTION_NAME = "several.mark"
ASK_ACTION_NAME = "several.ask"


@dataclass(frozen=True)
class Mark:
    """One thing that can be done to several requests at once."""

    name: str  # of the action on each
    label: str
    done: str  # what was done, with {} for the requests
    undone_by: str = ""
    asks: str = ""  # what it must be told: "reason" or "center"


MARKS = {
    mark.name: mark
    for mark in (
        Mark("filled", "Filled", "marked {} filled", undone_by="undo"),
        Mark("can-fill", "Can fill", "marked {} Can fill", undone_by="undo"),
        Mark("utf", "UTF", "returned {} UTF", undone_by="reopen", asks="reason"),
        Mark("cancel", "Cancel", "canceled {}", undone_by="reopen", asks="reason"),
        Mark("place-with", "Place with", "placed {}", undone_by="take-back", asks="center"),
        Mark("undo", "Undo", "undid the last change to {}"),
        Mark("reopen", "Reopen", "reopened {}", asks="reason"),
        Mark("take-back", "Take back", "took back {}", asks="reason"),
        Mark("void", "Void", "voided {}", asks="reason"),
    )
}


class Change(BaseModel):
    """A mark, aimed at requests as they were when the person saw them."""

    mark: str
    versions: dict[int, int]  # by record id
    words: str = ""  # the reason, or the center

    def pack(self) -> str:
        """Return it as a button's `arg`. Buttons stay posted, so this is a stored format."""
        seen = ",".join(f"{record_id}.{version}" for record_id, version in self.versions.items())
        return f"{self.mark} {seen} {self.words}"

    @classmethod
    def unpack(cls, arg: str) -> "Change":
        mark, seen, words = arg.split(" ", 2)
        pairs = (pair.split(".") for pair in seen.split(","))
        return cls(mark=mark, versions={int(one): int(at) for one, at in pairs}, words=words)


class Lot(State):
    """Each request keeps its own status, deadlines and history. The lot only shows them."""

    status: str = "listed"
    members: dict[int, str]  # request numbers, by record id
    desk: str
    undo: Change | None = None  # takes back the last thing that was done to several of them

    @property
    def is_open(self) -> bool:
        return False  # so that no list counts it beside its requests
