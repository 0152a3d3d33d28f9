"""Which units or offices some typed words mean. The surest reading wins."""

from standards import directory
from standards.findings import Refused
from standards.identifiers import match_incident, read_unit
from standards.word_match import matches_name, words_of
from storage import listings
from storage.listings import Listing, ListName
from workflows.core.read_context import ReadContext

FAMILIES = {"gaccs": "GACCs", "caches": "Caches", "desks": "Desks"}
_MOST_READ = 200
_BESIDE_THE_NAME = frozenset(
    words_of("a the s is what whats for of to at phone telephone number numbers fax e mail email")
)
_SHORT_FOR = {
    "nf": "national forest",
    "np": "national park",
    "nwr": "national wildlife refuge",
    "fd": "fire department",
    "vfd": "volunteer fire department",
    "fpd": "fire protection district",
    "gacc": "coordination center",
    "usfs": "fs",
}
# What the list of units gives as an agency or a role, and often leaves out of the name.
_KINDS = frozenset({"bia", "blm", "fs", "fws", "nps", "dispatch"})


def as_unit(text: str) -> str:
    """A unit identifier in its usual form, or else the text as it is."""
    try:
        return read_unit(text)
    except Refused:
        return text


def search(ctx: ReadContext, text: str) -> tuple[list[str], dict[str, Listing]]:
    """The codes, best first, and what the imported list said of them on the way."""
    words = [word for word in words_of(text) if word not in _BESIDE_THE_NAME] or [*words_of(text)]
    key, offices = "".join(words).upper(), directory.offices().values()
    if key.casefold() in FAMILIES:
        return [office.key for office in offices if f"{office.kind}s" == key.casefold()], {}
    if coded := [office.key for office in offices if office.code == key]:
        return coded, {}
    incident = match_incident(text)
    built_in, unit = directory.names(), incident.unit if incident else as_unit(key)
    if "-" in unit and (listed := listings.get(ctx.db, ListName.UNITS, unit)):
        return [unit], {unit: listed}
    if unit in built_in:
        return [unit], {}
    words = [part for word in words for part in _SHORT_FOR.get(word, word).split()]
    named = [word for word in words if word not in _KINDS] or words
    imported = _imported(ctx, named, _MOST_READ)
    names = dict(built_in)
    for code, one in imported.items():
        kinds = (one.details.get("agency", ""), one.details.get("role", ""))
        names.setdefault(code, " ".join((one.name, *kinds)) if named != words else one.name)
    stateless = [code for code in names if code[2:] == f"-{key}"]
    stateless.sort(key=lambda code: code[:2] != ctx.center.unit[:2])
    if found := stateless or _named(words, names):
        return found, imported
    # Few slips are in a word's first letters, so those narrow the list.
    imported = _imported(ctx, [word[:3] for word in words], None)
    return _named(words, {code: one.name for code, one in imported.items()}), imported


def _imported(ctx: ReadContext, words: list[str], most: int | None) -> dict[str, Listing]:
    found = listings.search(ctx.db, ListName.UNITS, " ".join(words), most) if words else []
    return {one.code: one for one in found}


def _named(words: list[str], names: dict[str, str]) -> list[str]:
    """Those spelled as typed first; among them GACCs, what the standards list, and the shortest."""
    gaccs = {office.key for office in directory.offices().values() if office.kind == "gacc"}

    def standing(code: str) -> tuple[bool, bool, bool, int]:
        as_typed = set(words) <= set(words_of(names[code]))
        return not as_typed, code not in gaccs, code not in directory.names(), len(names[code])

    found = (code for code, name in names.items() if matches_name(words, f"{code} {name}"))
    return sorted(found, key=standing)
