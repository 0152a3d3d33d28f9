"""`/mob 209` and `/mob firename`: two checks on a new fire."""

import re

from commands.lookups import rule
from standards import ics209, incident_names, rulebook
from standards.findings import Level, quoted
from standards.ics209 import Fuel
from standards.incident_names import IncidentType
from standards.word_match import matches_name, words_of
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, Kind, choice, flag, subject
from workflows.core.parsing.kinds import ACRES
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold

_OTHER_FUEL_WORDS = {
    **dict.fromkeys(("forest", "trees"), Fuel.TIMBER),
    **dict.fromkeys(("grassland", "cheatgrass"), Fuel.GRASS),
    **dict.fromkeys(("sage", "sagebrush", "chaparral", "shrub", "shrubs"), Fuel.BRUSH),
}
_INCIDENT_TYPES = {member.value: member for member in IncidentType} | {
    "rx": IncidentType.PRESCRIBED,
    "baer": IncidentType.STABILIZATION,
    "rehab": IncidentType.REHABILITATION,
}


def _fuels_in(words: str) -> list[Fuel]:
    """Return the fuel of each word, as in `grass/brush`. Empty if any word names none."""
    fuels = []
    for word in words_of(words):
        spelled = (fuel for fuel in Fuel if matches_name([word], fuel))
        fuel = _OTHER_FUEL_WORDS.get(word) or next(spelled, None)
        if not fuel:
            return []
        fuels.append(fuel)
    return fuels


def _fuel_shape(ctx: ReadContext, text: str) -> str:
    return "|".join(filter(_fuels_in, sorted(set(re.findall("(?i)[a-z/]+", text))))) or "(?!)"


_A_TEAM = "team|imt|cimt"
SIZE = Field("", ACRES, "about? {}")
FUELS = Field(
    "in", Kind(_fuel_shape, lambda ctx, typed: _fuels_in(typed)), "in? mostly? {}", many=True
)
TEAM = choice(
    "a Complex, Type 1 or Type 2 team",
    {
        True: f"{_A_TEAM}, complex {_A_TEAM}, type|t 1|2|one|two {_A_TEAM}, imt1|imt2",
        False: f"""no|without {_A_TEAM}, type|t 3|4|5|three {_A_TEAM}|ic|organization,
            imt3|ict3|ict4|ict5""",
    },
)
# A team counts once it is assigned, which an ordered one is not yet.
TEAM_ORDERED = flag(
    "a team is ordered but not yet assigned",
    f"""complex? {_A_TEAM} ordered|requested, complex? {_A_TEAM} on order,
    type|t 1|2 {_A_TEAM} ordered|requested, ordered|ordering|requested complex? {_A_TEAM}""",
)
ABOUT_209 = subject(
    "fire|wildfire, assigned, burning, required|require|needed, ics? 209, fuel|fuels, need one"
)


def needs_209(ctx: ReadContext, text: str) -> Reply:
    if not re.search(r"(?i)^\.?\d|\d ?(?:ac|ha|hectare)|(?:timber|slash|grass|brush),? \d", text):
        return rule.look_up(ctx, f"ICS-209 {text}")
    line = read_line(
        ctx, text, [ABOUT_209, SIZE, TEAM, TEAM_ORDERED, FUELS], "209 150 acres timber"
    )
    acres = line.get(SIZE)
    if acres is None:
        line.refuse_as_incomplete("the acres")
    fuels = [fuel for named in line.all(FUELS) for fuel in named]
    # Mixed fuels with different thresholds are no better than none given.
    fuel = fuels[0] if len({fuel.large_fire_acres for fuel in fuels}) == 1 else None
    verdict = ics209.is_required(acres, fuel, team_assigned=bool(line.get(TEAM)))
    headline = {
        True: "An ICS-209 is required.",
        False: "No ICS-209 is required, unless a Complex, Type 1 or Type 2 team is assigned.",
        None: "It depends on the main fuel.",
    }[verdict.required]
    if TEAM_ORDERED in line and verdict.required is False:
        headline = "An ICS-209 is required once a Complex, Type 1 or Type 2 team is assigned."
    blocks: list[Block] = [
        Para((Bold(headline), f"\n{verdict.reason}")),
        line.said_back,
        Small(str(ics209.SOURCE)),
    ]
    if verdict.required:
        due = rulebook.entries()["ics209-due"]
        blocks += rule.show(due)
        if ctx.center.supplement:
            for entry in rulebook.companion_entries(due):
                blocks += rule.show(entry)
    elif verdict.required is None:
        choices = [line_button(fuel.title(), f"209 {line.typed(SIZE)} {fuel}") for fuel in Fuel]
        blocks.append(Controls(choices))
    return Reply(headline, blocks, {"required": verdict.required, "acres": acres})


def check_name(ctx: ReadContext, text: str) -> Reply:
    if not text:
        return rule.answer(rulebook.entries()["incident-names"])
    name = text
    incident_type = IncidentType.WILDFIRE
    types = "|".join(_INCIDENT_TYPES)
    typed = re.fullmatch(rf"(?is)(.+?)\s+as\s+(?:an?\s+)?({types})", text, re.ASCII)
    if typed:
        name = typed[1]
        incident_type = _INCIDENT_TYPES[typed[2].lower()]
    findings = incident_names.check_name(name, incident_type)
    blocked = any(finding.level is Level.BLOCK for finding in findings)
    if blocked:
        headline = f"{quoted(name)} cannot be used."
    elif findings:
        headline = f"{quoted(name)} needs another look."
    else:
        headline = f"{quoted(name)} passes my checks."
    sources = dict.fromkeys([incident_names.SOURCE, *(finding.source for finding in findings)])
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines([f"• {finding.text}" for finding in findings]),
        Para(f"You still need to check that it is not {incident_names.LEFT_TO_YOU}."),
        Small("; ".join(map(str, sources))),
    ]
    texts = [finding.text for finding in findings]
    return Reply(headline, blocks, {"allowed": not blocked, "findings": texts})


REPORT_209 = Command(
    "209",
    "Whether a fire needs an ICS-209, and when it is due",
    needs_209,
    examples=["209 150 acres timber", "209 40 grass team", "209 weekly"],
    aliases=["ics209", "ics-209"],
    shareable=True,
    topic=Topic.LOOKUP,
)
FIRE_NAME = Command(
    "firename",
    "Check an incident's name against the naming protocol",
    check_name,
    examples=["firename Elk Creek", "firename Deadman Fire", "firename Elk Creek as rx"],
    shareable=True,
    topic=Topic.LOOKUP,
)
