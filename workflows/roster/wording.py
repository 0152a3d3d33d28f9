"""The call and the rounds in words, for Slack and for paper alike."""

from workflows.core.read_context import ReadContext
from workflows.roster.model import MobilizationRoster
from workflows.roster.rounds import Side, Statement


def who_and_when(ctx: ReadContext, word: Statement) -> str:
    recorded = f", {word.means.label}, recorded by {word.recorded_by}" if word.recorded_by else ""
    return f"{word.by.name}, {ctx.time(word.at)}{recorded}"


def ordered_as(state: MobilizationRoster) -> str:
    """`CIMT, for a wildfire`."""
    purpose = state.purpose.label
    return f"{state.configuration.name}, for {purpose[0].lower()}{purpose[1:]}"


def call_facts(ctx: ReadContext, state: MobilizationRoster) -> list[tuple[str, str]]:
    if not (call := state.call):
        return []
    hosting = f"{call.representative} (hosting area)" if call.representative else ""
    facts = [
        ("Held", ctx.time(call.held)),
        ("Took part", ", ".join(filter(None, [*call.sides, hosting, call.others]))),
        ("Complexity", ", ".join(f"{k} {level.lower()}" for k, level in call.complexity.items())),
        ("Trainees", call.trainees),
        ("Later scaling", call.scaling),
    ]
    return [(label, text) for label, text in facts if text]


def round_title(state: MobilizationRoster, number: int) -> str:
    """`Round 2: countered with 78`."""
    one = state.rounds[number - 1]
    did = "proposed" if one.side is Side.TEAM else "countered with"
    if one.side is Side.HOST and not state.changes_in(number):
        return f"Round {number}: sent back for the {state.configuration.leader} to revise"
    return f"Round {number}: {did} {one.counted}"


def round_base(state: MobilizationRoster, number: int) -> str:
    """What a round's changes are measured from."""
    if number > 1:
        return f"round {number - 1}"
    return "the master roster" if state.from_master else "the list as loaded"
