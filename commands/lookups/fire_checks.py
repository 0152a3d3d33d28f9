"""`/mob 209` and `/mob firename`: two checks on a new fire."""

import re

from commands.lookups import rule
from standards import ics209, incident_names, rulebook
from standards.findings import Level, Refused, quoted
from standards.ics209 import Fuel
from standards.incident_names import IncidentType
from standards.word_match import matches_name, words_of
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold

_SIZE = re.compile(r"(?i)(\d{1,3}(?:,\d{3}){1,2}|\d{0,7}\.?\d{1,2})(?:\s*(?:acres?|ac)\b|\s+|$)")
_TEAMS = frozenset({"team", "cimt"})
_FILLER = frozenset({"in", "of", "and", "with", "a", "fire", "assigned"})
_INCIDENT_TYPES = {member.value: member for member in IncidentType} | {
    "rx": IncidentType.PRESCRIBED,
    "baer": IncidentType.STABILIZATION,
    "rehab": IncidentType.REHABILITATION,
}


def _fuels_in(words: set[str]) -> list[Fuel]:
    return [fuel for fuel in Fuel if any(matches_name([word], fuel) for word in words)]


def needs_209(ctx: ReadContext, text: str) -> Reply:
    size = _SIZE.match(text)
    if not size:
        return rule.look_up(ctx, f"ICS-209 {text}")
    acres = float(size[1].replace(",", ""))
    words = set(words_of(text[size.end() :])) - _FILLER
    fuels = _fuels_in(words)
    unknown = [word for word in words - _TEAMS if not _fuels_in({word})]
    if unknown:
        raise Refused(
            f"I do not know {quoted(min(unknown))} here. Give the acres, then timber, slash, grass "
            'or brush. Add "team" only for a Complex, Type 1 or Type 2 team.'
        )
    # Mixed fuels with different thresholds are no better than none given.
    fuel = fuels[0] if len({fuel.large_fire_acres for fuel in fuels}) == 1 else None
    verdict = ics209.is_required(acres, fuel, team_assigned=bool(words & _TEAMS))
    headline = {
        True: "An ICS-209 is required.",
        False: "No ICS-209 is required, unless a Complex, Type 1 or Type 2 team is assigned.",
        None: "It depends on the main fuel.",
    }[verdict.required]
    blocks: list[Block] = [Para((Bold(headline), f"\n{verdict.reason}")), Small(str(ics209.SOURCE))]
    if verdict.required:
        due = rulebook.entries()["ics209-due"]
        blocks += rule.show(due)
        if ctx.center.supplement:
            for entry in rulebook.companion_entries(due):
                blocks += rule.show(entry)
    elif verdict.required is None:
        choices = [line_button(fuel.title(), f"209 {size[1]} {fuel}") for fuel in Fuel]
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
        headline = f"{quoted(name)} will not do."
    elif findings:
        headline = f"{quoted(name)} needs another look."
    else:
        headline = f"{quoted(name)} passes my checks."
    sources = dict.fromkeys([incident_names.SOURCE, *(finding.source for finding in findings)])
    blocks: list[Block] = [
        Para(Bold(headline)),
        Lines([f"• {finding.text}" for finding in findings]),
        Para(f"Judge for yourself that it is not {incident_names.LEFT_TO_YOU}."),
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
