"""Checks of an incident's name against the naming protocol."""

import re
from enum import StrEnum

from standards.figures import INCIDENT_NAME_LENGTH
from standards.findings import Finding, block, warn
from standards.sources import national

SOURCE = INCIDENT_NAME_LENGTH.source
_SEVERITY = national(70, "Interagency Fire and Severity Activities")
LEFT_TO_YOU = (
    "a person, a company or private property, slang, anything offensive, a catastrophic fire "
    "or a well-known event"
)


class IncidentType(StrEnum):
    WILDFIRE = "wildfire"
    COMPLEX = "complex"
    PRESCRIBED = "prescribed fire"
    STABILIZATION = "stabilization"
    REHABILITATION = "rehabilitation"
    SEVERITY = "severity"


_REQUIRED_WORD = {
    IncidentType.COMPLEX: "Complex",
    IncidentType.PRESCRIBED: "RX",
    IncidentType.STABILIZATION: "BAER",
    IncidentType.REHABILITATION: "FR",
}


def check_name(name: str, kind: IncidentType = IncidentType.WILDFIRE) -> list[Finding]:
    """Check a name's length and words. `LEFT_TO_YOU` lists what a person must judge."""
    name = " ".join(name.split())
    words = re.findall(r"[^\W_]+", name.casefold())
    least, most = INCIDENT_NAME_LENGTH.value
    found = []
    if len("".join(words)) < least:
        found.append(block(f"A name needs at least {least} letters or digits.", SOURCE))
    if len(name) > most:
        found.append(block(f"A name may have {most} characters; this has {len(name)}.", SOURCE))
    word = _REQUIRED_WORD.get(kind)
    if word and word.casefold() not in words:
        found.append(block(f"IRWIN needs the word {word} in the name of a {kind}.", SOURCE))
    if kind is IncidentType.SEVERITY and "severity" not in words:
        found.append(block('An Interior severity order needs "severity" in its name.', _SEVERITY))
    if "fire" in words:
        found.append(warn('Leave out the word "Fire".', SOURCE))
    if re.search(r"\bdead ?m[ae]n", " ".join(words)):
        found.append(warn('Avoid "Dead Man" and "Deadman".', SOURCE))
    odd = sorted(set(re.sub(r"[A-Za-z0-9 ]", "", name)))
    if odd:
        text = f"IRWIN takes only some special characters. This name has: {' '.join(odd)}"
        found.append(warn(text, SOURCE))
    return found
