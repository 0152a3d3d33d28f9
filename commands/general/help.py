"""`/mob` and `/mob help`."""

from standards.findings import Refused, UnreadableLine, quoted
from standards.phrases import did_you_mean
from workflows.core.declarations import Command, HomeSection, Topic
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    Title,
    line_button,
)
from workflows.core.ui.text import Bold, Code, Text


def _commands(ctx: ReadContext) -> list[Command]:
    return sorted(ctx.registry.all(Command), key=lambda command: (command.order, command.name))


def _main_buttons(ctx: ReadContext) -> list[Button]:
    allowed = [command for command in _commands(ctx) if ctx.role >= command.least_role]
    return [line_button(command.menu, command.name) for command in allowed if command.menu]


def _summary(command: Command) -> Text:
    return Code(f"/mob {command.name}"), f"  {command.summary}"


def _menu(ctx: ReadContext) -> Reply:
    commands = _commands(ctx)
    question = "Or just ask, as in ", Code("/mob how long can a crew drive"), "."
    blocks: list[Block] = [
        Para(Bold("What do you need?")),
        Lines([_summary(command) for command in commands if command.menu]),
        Controls(_main_buttons(ctx)),
        Para((question, " For examples, type ", Code("/mob help utf"), ".")),
        Controls([line_button("All commands", "help all")]),
    ]
    return Reply("What do you need?", blocks, {"verbs": [command.name for command in commands]})


def _all_commands(ctx: ReadContext) -> Reply:
    commands = _commands(ctx)
    blocks: list[Block] = []
    for topic in Topic:
        summaries = [_summary(command) for command in commands if command.topic is topic]
        blocks += [Para(Bold(topic.value)), Lines(summaries)]
    choices = [line_button(command.name, f"help {command.name}") for command in commands]
    return Reply("All commands", [*blocks, Controls([Menu("Examples of…", choices)])])


def show_help(ctx: ReadContext, text: str) -> Reply:
    word, rest = first_word(text)
    if not word:
        return _menu(ctx)
    if rest:
        raise UnreadableLine(
            f"I did not understand {quoted(rest)}. Name one command, as in help utf."
        )
    if word == "all":
        return _all_commands(ctx)
    commands = ctx.registry.named(Command)
    if word not in commands:
        hint = did_you_mean(word, commands) or " Type /mob help all for the list."
        raise Refused(f"There is no command {quoted(word)}.{hint}")
    command = commands[word]
    blocks: list[Block] = [
        Para((Bold(f"/mob {command.name}"), f"  {command.summary}")),
        Lines([Code(f"/mob {example}") for example in command.examples]),
        Controls([line_button("All commands", "help all")]),
    ]
    headline = f"/mob {command.name}: {command.summary}"
    return Reply(headline, blocks, {"examples": list(command.examples)})


def _on_home(ctx: ReadContext) -> list[Block]:
    buttons = Controls([*_main_buttons(ctx), line_button("All commands", "help all")])
    return [Title(str(ctx.center)), buttons, Small(f"As of {ctx.time(ctx.now)}")]


COMMAND = Command(
    "help",
    "Show the menu, or examples of one command",
    show_help,
    examples=["help", "help utf", "help all"],
    aliases=["menu", "?"],
    topic=Topic.LOOKUP,
    order=99,
)
HOME_SECTION = HomeSection(0, _on_home)
