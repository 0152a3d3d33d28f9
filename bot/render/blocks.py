"""A reply as Block Kit, within Slack's limits."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count

from bot.render import targets
from bot.render.short_blocks import shorten, size_of
from bot.render.slack_text import (
    SECTION,
    Json,
    escape,
    label,
    mrkdwn,
    notification,
    pieces,
    section_pieces,
    text_object,
)
from standards.typed_text import normalized
from storage.sql import batches
from workflows.core.ui import replies
from workflows.core.ui.replies import Block, Button, Controls, Menu, Para, Press, Reply, Small
from workflows.core.ui.text import Bold, Code, Text, as_quote, joined, plain

MESSAGE_BLOCKS = 50
VIEW_BLOCKS = 100
# Sizes are bytes of JSON. Slack does not publish where a whole message becomes too long.
SURE_SIZE = 11_000  # under every size at which it is reported to refuse one
MESSAGE_SIZE = 40_000  # the most that is worth a try
VIEW_SIZE = 120_000
OPTION_VALUE = 75
WORKING = "Working on it…"
_LIKE_A_CARD_LINE = re.compile(r"\n|^\W*[✅☑✔⛔❌↩⏳▫🚩]")
_FOOTER_BLOCKS = 4
_FOOTER_SIZE = 600


class BlockRenderer:
    """Renders one message or view, and gives each of its controls a distinct action_id."""

    def __init__(self, center: str) -> None:
        self._center = center
        self._numbers = count()

    def render(self, blocks: Iterable[Block]) -> list[Json]:
        return [drawn for block in blocks for drawn in self._block(block)]

    def _block(self, block: Block) -> Iterator[Json]:
        match block:
            case replies.Title():
                yield {"type": "header", "text": label(block.text, 150)}
            case replies.Para():
                sections = list(_sections(block.text))
                if block.button and sections:
                    sections[0]["accessory"] = self._button(block.button)
                yield from sections
            case replies.Small():
                for run in section_pieces(block.text):
                    yield {"type": "context", "elements": [text_object(run)]}
            case replies.Facts():
                yield from _facts(block)
            case replies.Lines():
                for group in _group_lines(block.lines):
                    yield from _sections(joined(group, "\n"))
            case replies.Pre():
                yield from _preformatted(block.text)
            case replies.Controls():
                elements = [drawn for item in block.items for drawn in self._control(item)]
                for row in batches(elements, 25):
                    yield {"type": "actions", "elements": row}
            case replies.Divider():
                yield {"type": "divider"}

    def _action_id(self) -> str:
        return f"{targets.PRESS_ID}:{next(self._numbers)}"

    def _control(self, item: Button | Menu) -> Iterator[Json]:
        if isinstance(item, Button):
            yield self._button(item)
            return
        options = {targets.pack(self._center, one.press): one for one in item.choices}
        if any(len(value) > OPTION_VALUE for value in options):
            yield from map(self._button, item.choices)  # a button can carry far more
            return
        for values in batches(options, 100):
            yield {
                "type": "static_select",
                "action_id": self._action_id(),
                "placeholder": label(item.label, 150),
                "options": [{"text": label(options[v].label, 75), "value": v} for v in values],
            }

    def _button(self, button: Button) -> Json:
        drawn = {
            "type": "button",
            "action_id": self._action_id(),
            "text": label(button.label, 75),
            "value": targets.pack(self._center, button.press),
        }
        if button.style:
            drawn["style"] = button.style
        return drawn


def _sections(text: Text) -> Iterator[Json]:
    return ({"type": "section", "text": text_object(run)} for run in section_pieces(text))


def _group_lines(lines: Sequence[Text]) -> Iterator[list[Text]]:
    """Group whole lines, as many as fit in one section."""
    group: list[Text] = []
    size = 0
    for line in lines:
        length = len(mrkdwn(line)) + 1
        if group and size + length > SECTION:
            yield group
            group, size = [], 0
        group.append(line)
        size += length
    yield group


def _facts(facts: replies.Facts) -> Iterator[Json]:
    """Short values go side by side; a long one gets the full width."""
    pairs = [(Bold(name), "\n", _fact(value)) for name, value in facts.pairs if value]
    short = [pair for pair in pairs if len(plain(pair)) <= 120]
    for group in batches(short, 10):
        yield {"type": "section", "fields": [text_object(next(pieces(pair))) for pair in group]}
    for pair in pairs:
        if pair not in short:
            yield from _sections(pair)


def _fact(value: Text) -> Text:
    """Quote a value that has several lines or starts with a status mark, as it starts a line."""
    if isinstance(value, str) and _LIKE_A_CARD_LINE.search(normalized(value)):
        return as_quote(value)
    return value


def _preformatted(text: str) -> Iterator[Json]:
    if "```" in text:  # it would end the block
        yield from _sections(text)
        return
    for group in _group_lines([Code(line or " ") for line in text.split("\n")]):
        for run in pieces(joined(group, "\n"), SECTION - 8):
            fenced = f"```\n{escape(plain(run))}\n```"
            yield {"type": "section", "text": {"type": "mrkdwn", "text": fenced, "verbatim": True}}


def _pages(blocks: list[Json], max_blocks: int, size: int) -> list[list[Json]]:
    pages: list[list[Json]] = [[]]
    used = 0
    for block in blocks:
        length = size_of([block])
        if pages[-1] and (len(pages[-1]) == max_blocks or used + length > size):
            # A row of buttons takes the text that it is for onto its page.
            carried = []
            if block["type"] == "actions" and len(pages[-1]) > 1:
                carried.append(pages[-1].pop())
            pages.append(carried)
            used = size_of(carried)
        pages[-1].append(block)
        used += length
    return pages


def _page(
    renderer: BlockRenderer, reply: Reply, max_blocks: int, size: int, page: int
) -> list[Json]:
    """Render one page of a reply, or all of it if it has no line to run again for the next."""
    drawn = renderer.render(reply.body)
    footer: list[Block] = []
    buttons: list[Button] = []
    if reply.line:
        room = size - _FOOTER_SIZE - 3 * len(reply.line.encode())  # three buttons carry the line
        pages = _pages(drawn, max_blocks - _FOOTER_BLOCKS, room)
        page = min(page, len(pages))
        drawn = pages[page - 1]
        for name, to in (("Previous page", page - 1), ("Next page", page + 1)):
            if 1 <= to <= len(pages):
                buttons.append(Button(name, Press(targets.PAGE, arg=f"{to} {reply.line}")))
        if len(pages) > 1:
            footer.append(Small(f"Page {page} of {len(pages)}"))
    if reply.shareable:
        buttons.append(Button("Share", Press(targets.SHARE, arg=reply.line)))
    return [*drawn, *renderer.render([*footer, Controls(buttons)])]


def _fitted(
    renderer: BlockRenderer,
    drawn: list[Json],
    max_blocks: int,
    size: int,
    source: Callable[[], str] | None = None,
) -> list[Json]:
    """Return the blocks, shortened if they do not fit. `source` names where the whole is found."""
    if len(drawn) <= max_blocks and size_of(drawn) <= size:
        return drawn
    said = "This is too long for Slack to show in full, so it is shortened."
    whole = source() if source else ""
    note: Block = Small(f"{said} /mob export has it all.")
    if whole:
        note = Para(said, Button("Show all", Press(targets.SHOW_ALL, arg=whole)))
    return shorten(drawn, max_blocks, size, renderer.render([note]))


def surface(reply: Reply, center: str, max_blocks: int, size: int, page: int = 1) -> list[Json]:
    """Render one page of a reply, for a view."""
    renderer = BlockRenderer(center)
    return _fitted(renderer, _page(renderer, reply, max_blocks, size, page), max_blocks, size)


def message(
    reply: Reply,
    center: str,
    page: int = 1,
    *,
    size: int = MESSAGE_SIZE,
    source: Callable[[], str] | None = None,
) -> Json:
    """Render one page of a reply as a message. Where its pages break does not depend on `size`,
    so that shortening one page skips nothing on the next."""
    renderer = BlockRenderer(center)
    drawn = _page(renderer, reply, MESSAGE_BLOCKS, SURE_SIZE, page)
    blocks = _fitted(renderer, drawn, MESSAGE_BLOCKS, size, source)
    return {"text": notification(reply.text), "blocks": blocks}


def sure_message(reply: Reply, center: str) -> Json | None:
    """Render a reply's first page, or return None if Slack might find it too long."""
    drawn = _page(BlockRenderer(center), reply, MESSAGE_BLOCKS, SURE_SIZE, 1)
    if len(drawn) > MESSAGE_BLOCKS or size_of(drawn) > SURE_SIZE:
        return None
    return {"text": notification(reply.text), "blocks": drawn}


def home(reply: Reply, center: str) -> Json:
    return {"type": "home", "blocks": surface(reply, center, VIEW_BLOCKS, VIEW_SIZE)}


def reply_modal(reply: Reply, center: str, opener: targets.Opener, page: int = 1) -> Json:
    return {
        "type": "modal",
        "title": label("mobdesk", 24),
        "close": label("Close", 24),
        "private_metadata": targets.FormTarget(center, Press(""), opener).pack(),
        "blocks": surface(reply, center, VIEW_BLOCKS, VIEW_SIZE, page),
    }
