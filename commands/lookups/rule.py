"""`/mob rule`: the rule book."""

import re
from collections.abc import Iterable
from typing import Any

from standards import rulebook
from standards.findings import quoted
from standards.rulebook import RuleEntry, SearchResult
from standards.sources import Document
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Divider,
    Lines,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Code

_MOST_NEAR = 3
_PARTS_OF_THE_BOOK: dict[str, tuple[str, int | Document]] = {
    "chapter 10": ("Policy and assignments", 10),
    "chapter 20": ("Overhead and teams", 20),
    "chapter 30": ("Crews", 30),
    "chapter 40": ("Equipment and supplies", 40),
    "chapter 50": ("Aircraft", 50),
    "chapter 60": ("Predictive services", 60),
    "chapter 70": ("Incidents and cost codes", 70),
    "chapter 80": ("Forms", 80),
    "northern rockies": ("Northern Rockies", Document.NORTHERN_ROCKIES),
    "job aid": ("Job aid", Document.JOB_AID),
    "2017": ("2017, superseded", Document.SUPERSEDED),
}


def look_up(ctx: ReadContext, text: str) -> Reply:
    if not text:
        return _contents()
    part = re.sub(r"^ch\w*\W*", "chapter ", " ".join(text.casefold().split()))
    if part in _PARTS_OF_THE_BOOK:
        return _listing(*_PARTS_OF_THE_BOOK[part])
    found = rulebook.search(text)
    if found.sure:
        return answer(*found.matches)
    return unsure(text, found)


def answer(best: RuleEntry, *near: RuleEntry) -> Reply:
    shown = [best, *rulebook.companion_entries(best)]
    others = rulebook.see_also(best)
    near_misses = [entry for entry in near if entry not in (*shown, *others)]
    others += near_misses[: max(_MOST_NEAR - len(others), 1)]
    blocks = [block for entry in shown for block in (Divider(), *show(entry))][1:]
    matches = [_json(entry) for entry in (*shown, *others)]
    if others:
        blocks += [Divider(), Small("See also"), *_offer(others)]
    return Reply(best.answer, blocks, {"matches": matches, "sure": True})


def unsure(question: str, found: SearchResult) -> Reply:
    """Offer the nearest rules and no answer, since a wrong figure is worse than none."""
    near = found.matches
    if near:
        message = f"I am not sure which rule covers {quoted(question)}."
        blocks: list[Block] = [Para(f"{message} One of these may help."), *_offer(near)]
    else:
        message = f"I found no rule about {quoted(question)}."
        browse = Controls([line_button("Browse the rules", "rule")])
        blocks = [Para(f"{message} Try other words."), browse]
    matches = [_json(entry) for entry in near if found.on_topic]
    suggestions = [entry.heading for entry in near]
    return Reply(message, blocks, {"matches": matches, "sure": False, "suggestions": suggestions})


def show(entry: RuleEntry) -> list[Block]:
    points = [point if re.match(r"\d\.", point) else f"• {point}" for point in entry.more]
    heading_and_answer = Para((Bold(entry.heading), "\n", entry.answer))
    return [heading_and_answer, Lines(points), Small(str(entry.source))]


def button(entry: RuleEntry, label: str) -> Button:
    return line_button(label, f"rule {entry.heading}")


def _offer(entries: Iterable[RuleEntry]) -> list[Block]:
    """Return a row for each entry. Slack would cut a title short on a button."""
    return [Para(entry.heading, button(entry, "Show")) for entry in entries]


def _json(entry: RuleEntry) -> dict[str, Any]:
    return {"title": entry.heading, "text": entry.text, "source": str(entry.source)}


def _contents() -> Reply:
    hint = Para(("Ask in your own words, as in ", Code("/mob rule how long can they drive"), "."))
    parts = [line_button(name, f"rule {part}") for part, (name, _) in _PARTS_OF_THE_BOOK.items()]
    return Reply("The rule book", [hint, Controls(parts)], {"matches": []})


def _part_of(entry: RuleEntry) -> int | Document | None:
    if entry.source.document is Document.NATIONAL:
        return entry.source.chapter
    return entry.source.document


def _listing(name: str, part: int | Document) -> Reply:
    listed = [entry for entry in rulebook.entries().values() if _part_of(entry) == part]
    rows = [Para(entry.title, button(entry, "Show")) for entry in listed]
    return Reply(name, [Para(Bold(name)), *rows], {"matches": [_json(entry) for entry in listed]})


COMMAND = Command(
    "rule",
    "Ask the standards anything, in your own words",
    look_up,
    examples=[
        "rule how long can they drive",
        "rule crew weight",
        "rule release priorities",
        "rule BLM cost codes",
        "rule chapter 40",
    ],
    aliases=["rules"],
    shareable=True,
    topic=Topic.LOOKUP,
    order=20,
)
