"""Which units or offices some typed words mean. The surest reading wins."""

from commands.lookups import queries
from standards import directory
from standards.findings import Refused
from standards.identifiers import match_incident, read_unit
from standards.word_match import matches_name, words_of
from workflows.core.read_context import ReadContext

FAMILIES = {"gaccs": "GACCs", "caches": "Caches", "desks": "Desks"}
_MOST_READ = 200
_BESIDE_THE_NAME = frozenset(
    words_of(
        """a an the s is what whats for of to at in i we me do how can who need give get have you
        please phone telephone number numbers fax e mail email line main after hours afterhours
        night 24 hour toll free contact info call reach hold ahold"""
    )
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
    "warehouse": "cache",
}
# What the list of units gives as an agency or a role, and often leaves out of the name.
_AGENCIES_AND_ROLES = frozenset({"bia", "blm", "fs", "fws", "nps", "dispatch"})


def as_unit(text: str) -> str:
    """Return a unit identifier in its usual form, or else the text as it is."""
    try:
        return read_unit(text)
    except Refused:
        return text


def search(ctx: ReadContext, text: str) -> tuple[list[str], dict[str, queries.Listing]]:
    """Return the matching codes, best first, and the imported listings read on the way."""
    words = [word for word in words_of(text) if word not in _BESIDE_THE_NAME] or [*words_of(text)]
    key = "".join(words).upper()
    offices = directory.offices().values()
    if key.casefold() in FAMILIES:
        return [office.key for office in offices if f"{office.kind}s" == key.casefold()], {}
    with_that_code = [office.key for office in offices if office.code == key]
    if with_that_code:
        return with_that_code, {}
    incident = match_incident(text)
    unit = as_unit(key)
    if incident and not incident.local.isalpha():
        unit = incident.unit
    if "-" in unit:
        listing = queries.unit(ctx, unit)
        if listing:
            return [unit], {unit: listing}
    if unit in directory.names():
        return [unit], {}
    words = [part for word in words for part in _SHORT_FOR.get(word, word).split()]
    name_words = [word for word in words if word not in _AGENCIES_AND_ROLES] or words
    imported = queries.units_matching(ctx, name_words, _MOST_READ)
    names = dict(directory.names())
    for office in offices:  # "the Redmond cache" is the Northwest Cache
        if "cache" in words or "center" in words:
            names[office.key] += f" {office.place or ''}"
    for code, listing in imported.items():
        name = listing.name
        if name_words != words:
            name += f" {listing.details.get('agency', '')} {listing.details.get('role', '')}"
        names.setdefault(code, name)
    # "FNF" may be a code with its state left off. This center's state comes first.
    in_any_state = [code for code in names if code[2:] == f"-{key}"]
    in_any_state.sort(key=lambda code: code[:2] != ctx.center.unit[:2])
    found = in_any_state or _named(words, names)
    if found:
        return found, imported
    # Few typos are in a word's first letters, so those narrow the list.
    imported = queries.units_matching(ctx, [word[:3] for word in words], None)
    return _named(words, {code: listing.name for code, listing in imported.items()}), imported


def _named(words: list[str], names: dict[str, str]) -> list[str]:
    """Return matching codes: exact spellings first, then GACCs, built-in units, shorter names."""
    gaccs = {office.key for office in directory.offices().values() if office.kind == "gacc"}

    def rank(code: str) -> tuple[bool, bool, bool, int]:
        as_typed = set(words) <= set(words_of(names[code]))
        return not as_typed, code not in gaccs, code not in directory.names(), len(names[code])

    found = (code for code, name in names.items() if matches_name(words, f"{code} {name}"))
    return sorted(found, key=rank)
