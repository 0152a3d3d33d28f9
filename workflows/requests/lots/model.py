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
    done: str  # "Marked filled"
    undone_by: str = ""
    asks: str = ""  # what it must be told: "reason" or "center"


MARKS = {
    mark.name: mark
    for mark in (
        Mark("filled", "Filled", "Marked filled", undone_by="undo"),
        Mark("can-fill", "Can fill", "Marked can fill", undone_by="undo"),
        Mark("utf", "UTF", "Returned UTF", undone_by="reopen", asks="reason"),
        Mark("cancel", "Cancel", "Canceled", undone_by="reopen", asks="reason"),
        Mark("place-with", "Place with", "Placed", undone_by="take-back", asks="center"),
        Mark("undo", "Undo", "Undid the last step"),
        Mark("reopen", "Reopen", "Reopened", asks="reason"),
        Mark("take-back", "Take back", "Took back", asks="reason"),
        Mark("void", "Void", "Voided", asks="reason"),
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
