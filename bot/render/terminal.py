"""A reply as plain text, and as the JSON of `ask --json`."""

import json
import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo

from standards.phrases import listed
from workflows.core.forms.views import FormView
from workflows.core.ui import replies
from workflows.core.ui.replies import Block, Para, Reply
from workflows.core.ui.text import plain

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def as_text(reply: Reply) -> str:
    return _CONTROL.sub("", "\n".join(line for line in _lines(reply.body) if line))


def _lines(blocks: Iterable[Block]) -> Iterator[str]:
    """Yield the blocks' text. A terminal has no buttons, so they are left out."""
    for block in blocks:
        match block:
            case replies.Title() | replies.Para() | replies.Small() | replies.Pre():
                yield plain(block.text)
            case replies.Facts():
                yield from (f"{name}: {plain(value)}" for name, value in block.pairs if value)
            case replies.Lines():
                yield from map(plain, block.lines)


def as_json(reply: Reply, zone: tzinfo) -> str:
    def encode(value: object) -> str:
        if isinstance(value, datetime):
            return value.astimezone(zone).isoformat()
        if isinstance(value, date):
            return value.isoformat()
        return str(value)

    return json.dumps({"ok": reply.ok, "text": as_text(reply), "data": reply.data}, default=encode)


def form_as_refusal(view: FormView) -> Reply:
    """A terminal has no forms, so say what the form would have asked."""
    if view.token:
        said = "Nothing was saved. To confirm this, run it again with --yes."
        return Reply(said, [*view.notice, Para(said)], ok=False)
    missing = [field.ask.label for field in view.fields if field.required and not field.value]
    said = f"{view.title} takes the form in Slack."
    if missing:
        needs = f"{view.title} needs: {listed(missing)}."
        said = f"{needs} Add that to the line, or use the form in Slack."
    return Reply(said, data={"missing": missing}, ok=False)
