"""What the naming protocol has to say about an incident's name."""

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


class Kind(StrEnum):
    WILDFIRE = "wildfire"
    COMPLEX = "complex"
    PRESCRIBED = "prescribed fire"
    STABILIZATION = "stabilization"
    REHABILITATION = "rehabilitation"
    SEVERITY = "severity"


_REQUIRED_WORD = {
    Kind.COMPLEX: "Complex",
    Kind.PRESCRIBED: "RX",
    Kind.STABILIZATION: "BAER",
    Kind.REHABILITATION: "FR",
}


def check_name(name: str, kind: Kind = Kind.WILDFIRE) -> list[Finding]:
    """What can be told from the letters alone. `LEFT_TO_YOU` is what cannot."""
    name = " ".join(name.split())
    words = re.findall(r"[^\W_]+", name.casefold())
    least, most = INCIDENT_NAME_LENGTH.value
    found = []
    if len("".join(words)) < least:
        found.append(block(f"A name needs at least {least} letters or digits.", SOURCE))
    if len(name) > most:
        found.append(block(f"A name may have {most} characters; this has {len(name)}.", SOURCE))
    if (word := _REQUIRED_WORD.get(kind)) and word.casefold() not in words:
        found.append(block(f"IRWIN needs the word {word} in the name of a {kind}.", SOURCE))
    if kind is Kind.SEVERITY and "severity" not in words:
        found.append(block('An Interior severity order needs "severity" in its name.', _SEVERITY))
    if "fire" in words:
        found.append(warn('Leave out the word "Fire".', SOURCE))
    if re.search(r"\bdead ?m[ae]n", " ".join(words)):
        found.append(warn('Avoid "Dead Man" and "Deadman".', SOURCE))
    if odd := sorted(set(re.sub(r"[A-Za-z0-9 ]", "", name))):
        text = f"IRWIN takes only some special characters. This name has: {' '.join(odd)}"
        found.append(warn(text, SOURCE))
    return found
