"""Each of Slack's limits: the most that is allowed passes, and one more is refused."""

import pytest

from practice.errors import Malformed
from practice.manifest import Manifest
from practice.validation import accept_blocks, accept_suggestions, accept_view
from tests.practice.blocks import (
    actions,
    button,
    field,
    menu,
    modal,
    mrkdwn,
    option,
    plain,
    section,
)

DIVIDER = {"type": "divider"}


def message(*blocks):
    return accept_blocks(list(blocks))


def form(*blocks, **more):
    return accept_view(modal(*blocks, **more), "modal", Manifest(None))


def home(*blocks):
    return accept_view({"type": "home", "blocks": list(blocks)}, "home", Manifest(None))


def labels(count):
    return map(str, range(count))


def table(rows=1, columns=1, text="x"):
    return {"type": "table", "rows": [[{"type": "raw_text", "text": text}] * columns] * rows}


def confirming(**more):
    return message(actions(button("B", confirm={"text": plain("Sure?"), **more})))


def choosing(**more):
    return message(actions({"type": "static_select", "options": [option("a") | more]}))


LIMITS = {
    "blocks in a message": (50, lambda n: message(*[DIVIDER] * n)),
    "blocks in a modal": (100, lambda n: form(*[DIVIDER] * n)),
    "blocks at home": (100, lambda n: home(*[DIVIDER] * n)),
    "bytes in a view": (81, lambda n: form(*[section("x" * 3000)] * n)),
    "section": (3000, lambda n: message(section("x" * n))),
    "fields": (10, lambda n: message({"type": "section", "fields": [plain("x")] * n})),
    "field": (2000, lambda n: message({"type": "section", "fields": [plain("x" * n)]})),
    "header": (150, lambda n: message({"type": "header", "text": plain("x" * n)})),
    "context": (10, lambda n: message({"type": "context", "elements": [plain("x")] * n})),
    "actions": (25, lambda n: message(actions(*(button("B", name) for name in labels(n))))),
    "title": (24, lambda n: form(title="x" * n)),
    "submit": (24, lambda n: form(submit=plain("x" * n))),
    "close": (24, lambda n: form(close=plain("x" * n))),
    "private_metadata": (3000, lambda n: form(private_metadata="x" * n)),
    "callback_id": (255, lambda n: form(callback_id="x" * n)),
    "external_id": (255, lambda n: form(external_id="x" * n)),
    "block_id": (255, lambda n: message(section("x", block_id="x" * n))),
    "action_id": (255, lambda n: message(actions(button("B", "x" * n)))),
    "button text": (75, lambda n: message(actions(button("x" * n)))),
    "button value": (2000, lambda n: message(actions(button("B", value="x" * n)))),
    "button url": (3000, lambda n: message(actions(button("B", url="x" * n)))),
    "options": (100, lambda n: message(actions(menu("static_select", *labels(n))))),
    "option text": (75, lambda n: choosing(text=plain("x" * n))),
    "option value": (75, lambda n: choosing(value="x" * n)),
    "option description": (75, lambda n: choosing(description=plain("x" * n))),
    "checkboxes": (10, lambda n: message(actions(menu("checkboxes", *labels(n))))),
    "radio buttons": (10, lambda n: message(actions(menu("radio_buttons", *labels(n))))),
    "overflow": (5, lambda n: message(actions(menu("overflow", *labels(n))))),
    "placeholder": (150, lambda n: form(field("A", {"placeholder": plain("x" * n)}))),
    "label": (2000, lambda n: form(field("A") | {"label": plain("x" * n)})),
    "hint": (2000, lambda n: form(field("A", hint=plain("x" * n)))),
    "confirm title": (100, lambda n: confirming(title=plain("x" * n))),
    "confirm text": (300, lambda n: confirming(text=plain("x" * n))),
    "confirm button": (30, lambda n: confirming(deny=plain("x" * n))),
    "max_length": (3000, lambda n: form(field("A", {"max_length": n}))),
    "max_files": (10, lambda n: form(field("A", {"type": "file_input", "max_files": n}))),
    "suggestions": (100, lambda n: accept_suggestions({"options": list(map(option, labels(n)))})),
    "tables": (1, lambda n: message(*[table()] * n)),
    "table rows": (100, lambda n: message(table(rows=n))),
    "table columns": (20, lambda n: message(table(columns=n))),
    "table characters": (5000, lambda n: message(table(rows=2, text="x" * n))),
}


@pytest.mark.parametrize("name", LIMITS)
def test_the_limit_passes_and_one_more_is_refused(name):
    most, build = LIMITS[name]
    assert build(most)
    with pytest.raises(Malformed):
        build(most + 1)


FOCUSED = {"focus_on_load": True}
MISTAKES = {
    "0 characters": lambda: message(section("")),
    "0 items": lambda: message(actions()),
    "needs text or fields": lambda: message({"type": "section"}),
    "must be one of plain_text": lambda: message({"type": "header", "text": mrkdwn("x")}),
    "not a known property": lambda: message(section("x", colour="red")),
    "must be a string": lambda: message(actions(button("B", value=7))),
    "block_id 'a' is used 2": lambda: form(field("A"), field("A")),
    "action_id 'press' is used 2": lambda: message(actions(button("A"), button("B"))),
    "option value 'a' is used 2": lambda: message(actions(menu("overflow", "A", "a"))),
    "not exactly one of the options": lambda: form(
        field("A", menu("static_select", "B", initial_option=option("C")))
    ),
    "only one element": lambda: form(field("A", FOCUSED), field("B", FOCUSED)),
    "file_input is not available": lambda: home(field("A", {"type": "file_input"})),
    "only in a message": lambda: form(table()),
    "submit is required": lambda: accept_view(
        {"type": "modal", "title": plain("T"), "blocks": [field("A")]}, "modal", Manifest(None)
    ),
}


@pytest.mark.parametrize("complaint", MISTAKES)
def test_a_mistake_is_refused_by_name(complaint):
    with pytest.raises(Malformed, match=complaint):
        MISTAKES[complaint]()
