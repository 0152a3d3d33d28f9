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
_KINDS = {kind.value: kind for kind in IncidentType} | {
    "rx": IncidentType.PRESCRIBED,
    "baer": IncidentType.STABILIZATION,
    "rehab": IncidentType.REHABILITATION,
}


def needs_209(ctx: ReadContext, text: str) -> Reply:
    if not (size := _SIZE.match(text)):
        return rule.look_up(ctx, f"ICS-209 {text}")
    acres, words = float(size[1].replace(",", "")), set(words_of(text[size.end() :])) - _FILLER
    fuels = [fuel for fuel in Fuel if any(matches_name([word], fuel) for word in words)]
    if strange := [w for w in words - _TEAMS if not any(matches_name([w], fuel) for fuel in Fuel)]:
        raise Refused(
            f"I do not know {quoted(min(strange))} here. Give the acres, then timber, slash, grass "
            'or brush. Add "team" only for a Complex, Type 1 or Type 2 team.'
        )
    # Mixed fuels with different thresholds are no better than none given.
    fuel = fuels[0] if len({fuel.large_fire_acres for fuel in fuels}) == 1 else None
    verdict = ics209.is_required(acres, fuel, team_assigned=bool(words & _TEAMS))
    lead = {
        True: "An ICS-209 is required.",
        False: "No ICS-209 is required, unless a Complex, Type 1 or Type 2 team is assigned.",
        None: "It depends on the main fuel.",
    }[verdict.required]
    blocks: list[Block] = [Para((Bold(lead), f"\n{verdict.reason}")), Small(str(ics209.SOURCE))]
    if verdict.required:
        due = rulebook.entries()["ics209-due"]
        for entry in (due, *(rulebook.companion_entries(due) if ctx.center.supplement else ())):
            blocks += rule.show(entry)
    elif verdict.required is None:
        blocks.append(
            Controls([line_button(fuel.title(), f"209 {size[1]} {fuel}") for fuel in Fuel])
        )
    return Reply(lead, blocks, {"required": verdict.required, "acres": acres})


def check_name(ctx: ReadContext, text: str) -> Reply:
    if not text:
        return rule.answer(rulebook.entries()["incident-names"])
    typed = re.fullmatch(rf"(?is)(.+?)\s+as\s+(?:an?\s+)?({'|'.join(_KINDS)})", text, re.ASCII)
    name, kind = (typed[1], _KINDS[typed[2].lower()]) if typed else (text, IncidentType.WILDFIRE)
    findings = incident_names.check_name(name, kind)
    blocked = any(finding.level is Level.BLOCK for finding in findings)
    verdict = "will not do" if blocked else "needs another look" if findings else "passes my checks"
    lead = f"{quoted(name)} {verdict}."
    sources = dict.fromkeys([incident_names.SOURCE, *(finding.source for finding in findings)])
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([f"• {finding.text}" for finding in findings]),
        Para(f"Judge for yourself that it is not {incident_names.LEFT_TO_YOU}."),
        Small("; ".join(map(str, sources))),
    ]
    return Reply(lead, blocks, {"allowed": not blocked, "findings": [f.text for f in findings]})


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
