"""`/mob` and `/mob help`."""

from collections.abc import Iterable

from standards.findings import Refused, quoted
from standards.spelling import did_you_mean
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import HomeSection, Topic, Verb
from workflows.core.replies import Block, Controls, Lines, Menu, Para, Reply, Small, Title, runs
from workflows.core.text import Bold, Code


def _verbs(desk: Desk) -> list[Verb]:
    return sorted(desk.catalog.all(Verb), key=lambda verb: (verb.order, verb.name))


def _main_buttons(desk: Desk) -> Controls:
    allowed = [verb for verb in _verbs(desk) if verb.menu and desk.role >= verb.least_role]
    return Controls([runs(verb.menu, verb.name) for verb in allowed])


def _listed(verbs: Iterable[Verb]) -> Lines:
    return Lines([(Code(f"/mob {verb.name}"), f"  {verb.summary}") for verb in verbs])


def _menu(desk: Desk) -> Reply:
    question = "Or just ask, as in ", Code("/mob how long can a crew drive"), "."
    blocks: list[Block] = [
        Para(Bold("What do you need?")),
        _listed(verb for verb in _verbs(desk) if verb.menu),
        _main_buttons(desk),
        Para((question, " For examples, type ", Code("/mob help utf"), ".")),
        Controls([runs("All commands", "help all")]),
    ]
    return Reply("What do you need?", blocks, {"verbs": [verb.name for verb in _verbs(desk)]})


def _all(desk: Desk) -> Reply:
    blocks: list[Block] = []
    for topic in Topic:
        blocks += [Para(Bold(topic.value)), _listed(v for v in _verbs(desk) if v.topic is topic)]
    examples = Menu("Examples of…", [runs(v.name, f"help {v.name}") for v in _verbs(desk)])
    return Reply("All commands", [*blocks, Controls([examples])])


def help_verb(desk: Desk, text: str) -> Reply:
    word, _ = first_word(text)
    if not word:
        return _menu(desk)
    if word == "all":
        return _all(desk)
    if not (verb := desk.catalog.verbs.get(word)):
        hint = did_you_mean(word, desk.catalog.verbs) or " Type /mob help all for the list."
        raise Refused(f"There is no command {quoted(word)}.{hint}")
    blocks: list[Block] = [
        Para((Bold(f"/mob {verb.name}"), f"  {verb.summary}")),
        Lines([Code(f"/mob {example}") for example in verb.examples]),
        Controls([runs("All commands", "help all")]),
    ]
    return Reply(f"/mob {verb.name}: {verb.summary}", blocks, {"examples": list(verb.examples)})


def _on_home(desk: Desk) -> list[Block]:
    buttons = Controls([*_main_buttons(desk).items, runs("All commands", "help all")])
    return [Title(str(desk.center)), buttons, Small(f"As of {desk.time(desk.now)}")]


VERB = Verb(
    "help",
    "The menu, or examples of one command",
    help_verb,
    examples=["help", "help utf", "help all"],
    aliases=["menu", "?"],
    topic=Topic.LOOKUP,
    order=99,
)
PARTS = (VERB, HomeSection(0, _on_home))
