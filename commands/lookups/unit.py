"""`/mob unit`: a unit and who dispatches for it, or a coordination center, cache or desk."""

import re
from dataclasses import dataclass, field

from standards import directory
from standards.directory import Office
from standards.findings import Refused, quoted
from standards.identifiers import match_incident, read_unit
from standards.likeness import picks_out, words_of
from standards.spelling import listed, nearest
from storage import dispatch_centers, listings
from storage.listings import List
from workflows.core.desk import Desk
from workflows.core.parts import Verb
from workflows.core.replies import Block, Controls, Divider, Lines, Para, Reply, Small, runs
from workflows.core.text import Bold, Code, joined

MOST, MOST_IN_FULL = 15, 3
ASKING_FOR_A_NUMBER = re.compile(r"(?i)\b(?:phone|telephone|fax|e-?mail|number for)\b")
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
_LONGEST_CODE = len("US-CA-OSCC")
_FAMILIES = {"gaccs": "GACCs", "caches": "Caches", "desks": "Desks"}


@dataclass
class _Found:
    title: str
    lines: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)


def look_up(desk: Desk, text: str) -> Reply:
    if not text:
        hint = ("Give a code or a name, as in ", Code("/mob unit MT-FNF"), ".")
        lists = Controls([runs(label, f"unit {family}") for family, label in _FAMILIES.items()])
        return Reply("Which unit?", [Para(hint), lists], {"matches": []})
    codes = _codes(desk, text)
    if not codes:
        return _nothing(desk, text)
    found = {code: _describe(desk, code) for code in codes[:MOST]}
    matches = [{"title": f.title, "text": "\n".join(f.lines), "code": c} for c, f in found.items()]
    if len(found) <= MOST_IN_FULL:
        blocks = [block for one in found.values() for block in (Divider(), *_show(one))][1:]
    else:
        blocks = [
            Lines([joined((Bold(one.title), *one.lines[:1])) for one in found.values()]),
            Controls([runs(code, f"unit {code}") for code in found]),
            Small("There are more. Add another word." * (len(codes) > MOST)),
        ]
    return Reply(matches[0]["title"], blocks, {"matches": matches})


def _codes(desk: Desk, text: str) -> list[str]:
    """Unit identifiers, or the codes of offices that have none. The surest reading wins."""
    words = [word for word in words_of(text) if word not in _BESIDE_THE_NAME] or [*words_of(text)]
    key, offices = "".join(words).upper(), directory.offices().values()
    if key.casefold() in _FAMILIES:
        return [office.key for office in offices if f"{office.kind}s" == key.casefold()]
    if coded := [office.key for office in offices if office.code == key]:
        return coded
    incident = match_incident(text)
    built_in, unit = directory.names(), incident.unit if incident else _unit(key)
    if unit in built_in or listings.get(desk.db, List.UNITS, unit):
        return [unit]
    words = [part for word in words for part in _SHORT_FOR.get(word, word).split()]
    known = {**built_in, **_imported(desk, words), **built_in}  # first in order, and in name
    stateless = [code for code in known if code[2:] == f"-{key}"]
    stateless.sort(key=lambda code: code[:2] != desk.center.unit[:2])
    return stateless or _named(words, known) or _misspelled(desk, words)


def _imported(desk: Desk, words: list[str]) -> dict[str, str]:
    """Names by code. With a word such as `blm` among others, each has its agency and role too."""
    named = [word for word in words if word not in _KINDS] or words
    found = listings.search(desk.db, List.UNITS, " ".join(named), most=200) if words else []
    details = ("agency", "role") if named != words else ()
    return {
        one.code: " ".join((one.name, *(one.details.get(detail, "") for detail in details)))
        for one in found
    }


def _named(words: list[str], names: dict[str, str]) -> list[str]:
    """Those spelled as typed first; among them GACCs, what the standards list, and the shortest."""
    gaccs = {office.key for office in directory.offices().values() if office.kind == "gacc"}

    def standing(code: str) -> tuple[bool, bool, bool, int]:
        as_typed = set(words) <= set(words_of(names[code]))
        return not as_typed, code not in gaccs, code not in directory.names(), len(names[code])

    found = (code for code, name in names.items() if picks_out(words, f"{code} {name}"))
    return sorted(found, key=standing)


def _misspelled(desk: Desk, words: list[str]) -> list[str]:
    """Few slips are in a word's first letters, so those narrow the list."""
    starts = " ".join(word[:3] for word in words)
    like = listings.search(desk.db, List.UNITS, starts, most=None) if starts else []
    return _named(words, {unit.code: unit.name for unit in like})


def _describe(desk: Desk, code: str) -> _Found:
    if office := directory.office(code):
        return _office(office)
    imported = listings.get(desk.db, List.UNITS, code)
    found = _Found(f"{code}: {imported.name if imported else directory.names()[code]}")
    if zones := [zone for zone in directory.zones().values() if code in zone.units]:
        found.lines.append(f"Dispatch: {listed(_dispatching(zones, code))}")
    elif zone := next((z for z in directory.zones().values() if z.unit == code), None):
        found.lines.append(f"Dispatches for {', '.join(zone.units)}")
        found.lines.append(f"Neighbors: {', '.join(zone.neighbors)}")
    elif center := _dispatched_by(desk, code):
        found.lines.append(f"Dispatch: {center}, going by its latest imported incident")
    in_the_supplement = code in directory.names()
    details = imported.details if imported else {}
    if gacc := directory.office("NRCC" if in_the_supplement else _unit(details.get("gacc", ""))):
        found.lines.append(f"GACC: {gacc.code}, {gacc.phone}")
    if about := [details[name] for name in ("agency", "role") if details.get(name)]:
        found.lines.append(" · ".join(about))
    found.sources += [str(directory.ZONES_SOURCE)] * in_the_supplement
    found.sources += ["the imported list of units"] * bool(imported)
    return found


def _dispatching(zones: list[directory.Zone], code: str) -> list[str]:
    """A unit that is split among centers is named by its part, as in `Libby Unit`."""
    parts = [zone.units[code].partition(", ")[2] if zones[1:] else "" for zone in zones]
    return [
        f"{zone.name} ({zone.unit})" + f" for {part}" * bool(part)
        for zone, part in zip(zones, parts, strict=True)
    ]


def _dispatched_by(desk: Desk, code: str) -> str:
    center = _unit(dispatch_centers.on_latest_incident(desk.db, code) or "")
    named = listings.get(desk.db, List.UNITS, center)
    return f"{named.name} ({center})" if named else center


def _unit(text: str) -> str:
    try:
        return read_unit(text)
    except Refused:
        return text


def _office(office: Office) -> _Found:
    title = office.name if office.kind == "desk" else f"{office.code}: {office.name}"
    first = " · ".join(filter(None, (office.phone, office.place, office.unit)))
    return _Found(title, [first, *office.also], [str(office.source)])


def _show(found: _Found) -> list[Block]:
    return [Para(joined((Bold(found.title), *found.lines), "\n")), Small("; ".join(found.sources))]


def _nothing(desk: Desk, text: str) -> Reply:
    imported = listings.codes(desk.db, List.UNITS)
    codes = dict.fromkeys([*directory.offices(), *directory.names(), *imported])
    near = nearest(_unit(text), codes, cutoff=75) if len(text) <= _LONGEST_CODE else []
    said = f"No unit or office matches {quoted(text)}."
    how = (
        "I have the GACCs, the caches and the Northern Rockies. An admin can add the rest with ",
        Code("mobdesk import units"),
        ".",
    )
    blocks: list[Block] = [
        Para(said + f" Did you mean {listed(near, 'or')}?" * bool(near)),
        Controls([runs(code, f"unit {code}") for code in near]),
        Small("" if imported else how),
    ]
    return Reply(said, blocks, {"matches": [], "suggestions": near})


PARTS = (
    Verb(
        "unit",
        "A unit's dispatch center, or a GACC's or cache's phone number",
        look_up,
        examples=["unit MT-FNF", "unit lolo", "unit NICC", "unit great basin cache", "unit gaccs"],
        aliases=["units", "phone"],
        shareable=True,
        order=22,
    ),
)
