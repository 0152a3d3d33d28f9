"""Find the controls, options and text in blocks that have passed validation."""

from collections.abc import Iterator
from dataclasses import dataclass

from practice.emoji import with_emoji
from practice.records import Json


@dataclass(frozen=True)
class Control:
    """A button, menu or field, with the block that holds it."""

    block: Json
    element: Json

    @property
    def block_id(self) -> str:
        return str(self.block["block_id"])

    @property
    def key(self) -> tuple[str, str]:
        return self.block_id, self.element["action_id"]

    @property
    def type(self) -> str:
        return str(self.element["type"])

    @property
    def is_input(self) -> bool:
        return bool(self.block["type"] == "input")

    @property
    def dispatches(self) -> bool:
        """Whether using the control sends the bot a block_actions payload."""
        return not self.is_input or self.block.get("dispatch_action", False)

    @property
    def label(self) -> str:
        return literal(self.block["label"])


def literal(text: Json) -> str:
    """The words of a plain_text object, with its emoji codes drawn."""
    if text.get("emoji", True):
        return with_emoji(text["text"])
    return str(text["text"])


def elements(block: Json) -> list[Json]:
    if block["type"] == "actions":
        return list(block["elements"])
    return [block[key] for key in ("accessory", "element") if key in block]


def controls(blocks: list[Json]) -> list[Control]:
    return [Control(block, element) for block in blocks for element in elements(block)]


def options(menu: Json) -> list[Json]:
    grouped = [option for group in menu.get("option_groups", []) for option in group["options"]]
    return [*menu.get("options", []), *grouped]


def texts(block: Json) -> Iterator[Json]:
    """The text objects visible in a block, which leaves out a closed menu's options."""
    yield from (block[key] for key in ("label", "text") if key in block)
    yield from block.get("fields", [])
    if block["type"] == "context":
        yield from block["elements"]
    for row in block.get("rows", []):
        yield {"type": "plain_text", "text": "  ".join(cell["text"] for cell in row)}
    for element in elements(block):
        if element["type"] == "button":
            yield element["text"]
        elif element["type"] in ("checkboxes", "radio_buttons"):
            for option in element["options"]:
                yield from (option[key] for key in ("text", "description") if key in option)
    if "hint" in block:
        yield block["hint"]
