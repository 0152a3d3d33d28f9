"""`/mob` and `/mob help`."""

from collections.abc import Iterable

from standards.findings import Refused, quoted
from standards.phrases import did_you_mean
from workflows.core.declarations import Command, HomeSection, Topic
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Controls,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    Title,
    line_button,
)
from workflows.core.ui.text import Bold, Code


def _verbs(ctx: ReadContext) -> list[Command]:
    return sorted(ctx.registry.all(Command), key=lambda command: (command.order, command.name))


def _main_buttons(ctx: ReadContext) -> Controls:
    allowed = [
        command for command in _verbs(ctx) if command.menu and ctx.role >= command.least_role
    ]
    return Controls([line_button(command.menu, command.name) for command in allowed])


def _listed(verbs: Iterable[Command]) -> Lines:
    return Lines([(Code(f"/mob {command.name}"), f"  {command.summary}") for command in verbs])


def _menu(ctx: ReadContext) -> Reply:
    question = "Or just ask, as in ", Code("/mob how long can a crew drive"), "."
    blocks: list[Block] = [
        Para(Bold("What do you need?")),
        _listed(command for command in _verbs(ctx) if command.menu),
        _main_buttons(ctx),
        Para((question, " For examples, type ", Code("/mob help utf"), ".")),
        Controls([line_button("All commands", "help all")]),
    ]
    return Reply("What do you need?", blocks, {"verbs": [command.name for command in _verbs(ctx)]})


def _all(ctx: ReadContext) -> Reply:
    blocks: list[Block] = []
    for topic in Topic:
        blocks += [Para(Bold(topic.value)), _listed(v for v in _verbs(ctx) if v.topic is topic)]
    examples = Menu("Examples of…", [line_button(v.name, f"help {v.name}") for v in _verbs(ctx)])
    return Reply("All commands", [*blocks, Controls([examples])])


def help_verb(ctx: ReadContext, text: str) -> Reply:
    word, _ = first_word(text)
    if not word:
        return _menu(ctx)
    if word == "all":
        return _all(ctx)
    if not (command := ctx.registry.named(Command).get(word)):
        hint = (
            did_you_mean(word, ctx.registry.named(Command)) or " Type /mob help all for the list."
        )
        raise Refused(f"There is no command {quoted(word)}.{hint}")
    blocks: list[Block] = [
        Para((Bold(f"/mob {command.name}"), f"  {command.summary}")),
        Lines([Code(f"/mob {example}") for example in command.examples]),
        Controls([line_button("All commands", "help all")]),
    ]
    return Reply(
        f"/mob {command.name}: {command.summary}", blocks, {"examples": list(command.examples)}
    )


def _on_home(ctx: ReadContext) -> list[Block]:
    buttons = Controls([*_main_buttons(ctx).items, line_button("All commands", "help all")])
    return [Title(str(ctx.center)), buttons, Small(f"As of {ctx.time(ctx.now)}")]


VERB = Command(
    "help",
    "The menu, or examples of one command",
    help_verb,
    examples=["help", "help utf", "help all"],
    aliases=["menu", "?"],
    topic=Topic.LOOKUP,
    order=99,
)
HOME_SECTION = HomeSection(0, _on_home)
