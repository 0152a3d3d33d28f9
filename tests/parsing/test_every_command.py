"""What holds for every command, whichever are registered."""

import random

import pytest

from commands.lines import run_line
from commands.registry import load_registry
from standards.dates import DateBias
from standards.findings import Refused
from standards.times import read_time
from workflows.core.context import ANY_PREVIEW
from workflows.core.declarations import Command
from workflows.core.parsing.cleaning import LONGEST_LINE
from workflows.core.parsing.fields import FILLER

COMMANDS = load_registry().all(Command)
# An unknown word, a unit and a negation.
INTRUDERS = ("zebra", "liters", "not")
# These rank entries by their words, so one more word can rightly leave the best entry first.
SEARCHES = ("rule ", "209 weekly")


def outcome(ctx, line):
    """What a line does, which is then undone. The line's own echo is left out."""
    ctx.warnings.clear()
    undo = ctx.db.begin_nested()
    try:
        return repr(run_line(ctx, line)).replace(f"line={line!r}", "")
    except Refused:
        return None
    finally:
        undo.rollback()


@pytest.fixture
def ctx(direct):
    with direct.context(writes=True) as ctx:
        ctx.confirmed = ANY_PREVIEW
        yield ctx


def test_a_word_put_into_any_example_changes_the_answer_or_is_refused(ctx):
    chance = random.Random(1)
    passed_over = []
    for example in (example for command in COMMANDS for example in command.examples):
        words = example.split()
        answer = outcome(ctx, example)
        if not answer or example.startswith(SEARCHES):
            continue
        for intruder in INTRUDERS:
            place = chance.randint(1, len(words))
            line = " ".join([*words[:place], intruder, *words[place:]])
            if outcome(ctx, line) == answer:
                passed_over.append(line)
    assert not passed_over, "\n".join(passed_over)


ODD_WORDS = """0 00 99999999 .5 1e9 ٣ ² İ ſ - + = ( ) " * _ ` : , . ? @ <@U1> 2400 2500 2/30
13/13/13 9:00 12:60 tonight next day ago in 9999d 0h thru O-0 O-1-2 MT-FNF-0 mt fnf kg not no
each way"""


def test_any_mix_of_words_gets_an_answer_or_a_refusal(ctx):
    chance = random.Random(2)
    for command in COMMANDS:
        own = [word for example in command.examples for word in example.split()[1:]]
        for _ in range(8):
            pools = chance.choices([own or [""], ODD_WORDS.split(), sorted(FILLER)], (6, 3, 1), k=6)
            words = [chance.choice(pool) for pool in pools[: chance.randint(1, 6)]]
            assert outcome(ctx, " ".join([command.name, *words])) != ""


def test_any_mix_of_time_words_is_a_time_or_a_refusal(ctx):
    chance = random.Random(3)
    words = [*ODD_WORDS.split(), "last", "night", "morning", "7/14", "1400", "MDT", "pm", "time"]
    times = []
    for _ in range(2000):
        typed = " ".join(chance.choices(words, k=chance.randint(1, 4)))
        try:
            times.append(read_time(typed, ctx.now, ctx.zone, chance.choice(list(DateBias))).at)
        except Refused:
            continue
    assert times and all(at.utcoffset().total_seconds() == 0 for at in times)


def test_a_line_or_a_word_that_is_too_long_is_refused_unread(direct):
    assert "I read up to 4,000" in direct.ask("log " + "a " * LONGEST_LINE)["text"]
    for command in ("rule", "define", "209", "what"):
        assert "over 100 characters" in direct.ask(f"{command} {'x' * 1000}")["text"]
