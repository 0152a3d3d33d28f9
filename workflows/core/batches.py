"""Changes to several records that the desks should hear of as one."""

from dataclasses import dataclass, field
from typing import Any

from standards.phrases import counted
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Button, Controls, Lines, Menu, Para, Reply
from workflows.core.ui.text import Bold, plain

HeldNotices = dict[tuple[str, str], list[Reply]]  # by center and desk
_MOST_LISTED = 50


@dataclass
class Batch:
    """What was saved inside `Context.in_one_batch`, at every center."""

    new: list[Record[Any]] = field(default_factory=list)  # they have no card yet
    saved: dict[int, Record[Any]] = field(default_factory=dict)  # by id, as last saved


def is_one_line(notice: Reply) -> bool:
    """Return whether a notice is only its summary and perhaps a button, so it can be listed."""
    first, *others = notice.body
    is_summary = isinstance(first, Para) and first.text == notice.text
    return is_summary and not others and not notice.files


def as_one_notice(notices: list[Reply]) -> Reply:
    """Return one notice that lists these, with their buttons in a menu."""
    if len(notices) == 1:
        return notices[0]
    listed = notices[:_MOST_LISTED]
    lines = [notice.text for notice in listed]
    if len(notices) > len(listed):
        lines.append(f"And {len(notices) - len(listed):,} more. See /mob log show.")
    choices = []
    for notice in listed:
        (line,) = notice.body
        if isinstance(line, Para) and line.button:
            choices.append(Button(plain(notice.text), line.button.press))
    headline = counted(len(notices), "update")
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines(lines),
        Controls([Menu("Open one…", choices)]),
    ]
    return Reply((f"{headline}. The first: ", notices[0].text), blocks)
