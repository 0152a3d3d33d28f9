"""`/mob unit`: a unit and who dispatches for it, or a coordination center, cache or desk."""

from dataclasses import dataclass, field

from commands.lookups import queries
from commands.lookups.unit_search import FAMILIES, as_unit, search
from standards import directory
from standards.directory import ListedOffice
from standards.findings import quoted
from standards.phrases import listed, nearest
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Controls,
    Divider,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Code, joined

MOST = 15
MOST_IN_FULL = 3
_LONGEST_CODE = len("US-CA-OSCC")


@dataclass
class _Description:
    title: str
    lines: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)


def look_up(ctx: ReadContext, text: str) -> Reply:
    if not text:
        hint = ("Give a code or a name, as in ", Code("/mob unit MT-FNF"), ".")
        lists = [line_button(label, f"unit {family}") for family, label in FAMILIES.items()]
        return Reply("Which unit?", [Para(hint), Controls(lists)], {"matches": []})
    codes, imported = search(ctx, text)
    if not codes:
        return _no_match(ctx, text)
    centers = _centers(ctx, codes[:MOST])
    found = {code: _describe(code, imported.get(code), centers.get(code)) for code in codes[:MOST]}
    matches = [
        {"title": unit.title, "text": "\n".join(unit.lines), "code": code}
        for code, unit in found.items()
    ]
    if len(found) <= MOST_IN_FULL:
        blocks = [block for unit in found.values() for block in (Divider(), *_show(unit))][1:]
    else:
        lines = [joined((Bold(unit.title), *unit.lines[:1])) for unit in found.values()]
        choices = [line_button(unit.title, f"unit {code}") for code, unit in found.items()]
        blocks = [Lines(lines), Controls([Menu("Show one…", choices)])]
    if len(codes) > MOST:
        blocks.append(Small("There are more matches. Add a word to narrow the list."))
    return Reply(matches[0]["title"], blocks, {"matches": matches})


def _centers(ctx: ReadContext, codes: list[str]) -> dict[str, str]:
    """Return the dispatch center of each unit that the standards omit, named if there are few."""
    units = [code for code in codes if code not in directory.names()]
    latest = queries.latest_dispatch_centers(ctx, units)
    centers = {unit: as_unit(center) for unit, center in latest.items()}
    if len(codes) <= MOST_IN_FULL:
        for unit, center in centers.items():
            listing = queries.unit(ctx, center)
            if listing:
                centers[unit] = f"{listing.name} ({center})"
    return centers


def _describe(code: str, imported: queries.Listing | None, center: str | None) -> _Description:
    office = directory.office(code)
    if office:
        return _office(office)
    listing = imported or queries.Listing(code, directory.names()[code])
    description = _Description(f"{code}: {listing.name}", _dispatch_lines(code, center))
    details = listing.details
    area = as_unit(details.get("gacc", ""))
    if code in directory.names():
        area = "NRCC"
        description.sources.append(str(directory.ZONES_SOURCE))
    if imported:
        description.sources.append("the imported list of units")
    gacc = directory.office(area)
    if gacc:
        description.lines.append(f"GACC: {gacc.code}, {gacc.phone}")
    agency_and_role = [details[key] for key in ("agency", "role") if details.get(key)]
    if agency_and_role:
        description.lines.append(" · ".join(agency_and_role))
    return description


def _dispatch_lines(code: str, latest_center: str | None) -> list[str]:
    """Return who dispatches for a unit, or whom a dispatch center serves."""
    zones = [zone for zone in directory.zones().values() if code in zone.units]
    centers = []
    for zone in zones:
        center = f"{zone.name} ({zone.unit})"
        # A unit that is split among centers is named by its part, as in "Libby Unit".
        _, _, part = zone.units[code].partition(", ")
        if part and len(zones) > 1:
            center += f" for {part}"
        centers.append(center)
    if centers:
        return [f"Dispatch: {listed(centers)}"]
    for zone in directory.zones().values():
        if zone.unit == code:
            served = f"Dispatches for {', '.join(zone.units)}"
            return [served, f"Neighbors: {', '.join(zone.neighbors)}"]
    if latest_center:
        return [f"Dispatch: {latest_center}, on its latest incident"]
    return []


def _office(office: ListedOffice) -> _Description:
    title = office.name if office.kind == "desk" else f"{office.code}: {office.name}"
    first = " · ".join(filter(None, (office.phone, office.place, office.unit)))
    return _Description(title, [first, *office.also], [str(office.source)])


def _show(found: _Description) -> list[Block]:
    return [Para(joined((Bold(found.title), *found.lines), "\n")), Small("; ".join(found.sources))]


def _no_match(ctx: ReadContext, text: str) -> Reply:
    imported = queries.unit_codes(ctx)
    codes = dict.fromkeys([*directory.offices(), *directory.names(), *imported])
    near = nearest(as_unit(text), codes, cutoff=75) if len(text) <= _LONGEST_CODE else []
    message = f"No unit or office matches {quoted(text)}."
    question = f" Did you mean {listed(near, 'or')}?" if near else ""
    offers = [line_button(code, f"unit {code}") for code in near]
    blocks: list[Block] = [Para(message + question), Controls(offers)]
    if not imported:
        have = "I know only the GACCs, the caches and the Northern Rockies units."
        how = f"{have} An admin can add the rest with ", Code("mobdesk import units"), "."
        blocks.append(Small(how))
    return Reply(message, blocks, {"matches": [], "suggestions": near})


COMMAND = Command(
    "unit",
    "A unit's dispatch center, or a GACC's or cache's phone number",
    look_up,
    examples=["unit MT-FNF", "unit lolo", "unit NICC", "unit great basin cache", "unit gaccs"],
    aliases=["units", "phone"],
    shareable=True,
    topic=Topic.LOOKUP,
    order=22,
)
