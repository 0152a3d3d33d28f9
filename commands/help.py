"""`/mob` and `/mob help`."""

from standards.findings import Refused, quoted
from standards.spelling import did_you_mean
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import HomeSection, Verb
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, Title, runs
from workflows.core.text import Bold, Code, joined


def _verbs(desk: Desk) -> list[Verb]:
    return sorted(desk.catalog.all(Verb), key=lambda verb: (verb.order, verb.name))


def _main_buttons(desk: Desk) -> Controls:
    allowed = [verb for verb in _verbs(desk) if verb.menu and desk.role >= verb.least_role]
    return Controls([runs(verb.menu, verb.name) for verb in allowed])


def _menu(desk: Desk) -> Reply:
    main = [verb for verb in _verbs(desk) if verb.menu]
    others = [Code(verb.name) for verb in _verbs(desk) if not verb.menu and verb is not VERB]
    blocks: list[Block] = [
        Para(Bold("What do you need?")),
        Lines([(Code(f"/mob {verb.name}"), f"  {verb.summary}") for verb in main]),
        _main_buttons(desk),
        Small(("Also: ", joined(others, " "))),
        Para(("For examples, type ", Code("/mob help utf"), "."), runs("All commands", "help all")),
    ]
    return Reply("What do you need?", blocks, {"verbs": [verb.name for verb in _verbs(desk)]})


def help_verb(desk: Desk, text: str) -> Reply:
    word, _ = first_word(text)
    if not word:
        return _menu(desk)
    if word == "all":
        lines = [(Code(f"/mob {verb.name}"), f"  {verb.summary}") for verb in _verbs(desk)]
        return Reply("All commands", [Para(Bold("All commands")), Lines(lines)])
    if not (verb := desk.catalog.verbs.get(word)):
        hint = did_you_mean(word, desk.catalog.verbs) or " Type /mob help all for the list."
        raise Refused(f"There is no command {quoted(word)}.{hint}")
    blocks: list[Block] = [
        Para((Bold(f"/mob {verb.name}"), f"  {verb.summary}")),
        Lines([Code(f"/mob {example}") for example in verb.examples]),
    ]
    return Reply(f"/mob {verb.name}: {verb.summary}", blocks, {"examples": list(verb.examples)})


def _on_home(desk: Desk) -> list[Block]:
    return [Title(str(desk.center)), _main_buttons(desk), Small(f"As of {desk.time(desk.now)}")]


VERB = Verb(
    "help",
    "The menu, or examples of one command",
    help_verb,
    examples=["help", "help utf", "help all"],
    aliases=["menu", "?"],
    order=99,
)
PARTS = (VERB, HomeSection(0, _on_home))
