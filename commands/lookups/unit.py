"""`/mob unit`: a unit and who dispatches for it, or a coordination center, cache or desk."""

from dataclasses import dataclass, field

from commands.lookups.unit_search import FAMILIES, as_unit, search
from standards import directory
from standards.directory import ListedOffice
from standards.findings import quoted
from standards.phrases import listed, nearest
from storage import dispatch_centers, listings
from storage.listings import Listing, ListName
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

MOST, MOST_IN_FULL = 15, 3
_LONGEST_CODE = len("US-CA-OSCC")


@dataclass
class _Found:
    title: str
    lines: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)


def look_up(ctx: ReadContext, text: str) -> Reply:
    if not text:
        hint = ("Give a code or a name, as in ", Code("/mob unit MT-FNF"), ".")
        lists = Controls(
            [line_button(label, f"unit {family}") for family, label in FAMILIES.items()]
        )
        return Reply("Which unit?", [Para(hint), lists], {"matches": []})
    codes, imported = search(ctx, text)
    if not codes:
        return _nothing(ctx, text)
    centers = _centers(ctx, codes[:MOST])
    found = {code: _describe(code, imported.get(code), centers.get(code)) for code in codes[:MOST]}
    matches = [{"title": f.title, "text": "\n".join(f.lines), "code": c} for c, f in found.items()]
    if len(found) <= MOST_IN_FULL:
        blocks = [block for one in found.values() for block in (Divider(), *_show(one))][1:]
    else:
        blocks = [
            Lines([joined((Bold(one.title), *one.lines[:1])) for one in found.values()]),
            Controls(
                [Menu("Show one…", [line_button(f.title, f"unit {c}") for c, f in found.items()])]
            ),
            Small("There are more. Add another word." * (len(codes) > MOST)),
        ]
    return Reply(matches[0]["title"], blocks, {"matches": matches})


def _centers(ctx: ReadContext, codes: list[str]) -> dict[str, str]:
    """The dispatch center of each unit that the standards do not list. A long list has codes."""
    units = [code for code in codes if code not in directory.names()]
    latest = dispatch_centers.on_latest_incidents(ctx.db, units) if units else {}
    centers = {unit: as_unit(center) for unit, center in latest.items()}
    if len(codes) <= MOST_IN_FULL:
        for unit, center in centers.items():
            named = listings.get(ctx.db, ListName.UNITS, center)
            centers[unit] = f"{named.name} ({center})" if named else center
    return centers


def _describe(code: str, imported: Listing | None, center: str | None) -> _Found:
    if office := directory.office(code):
        return _office(office)
    found = _Found(f"{code}: {imported.name if imported else directory.names()[code]}")
    if zones := [zone for zone in directory.zones().values() if code in zone.units]:
        found.lines.append(f"Dispatch: {listed(_dispatching(zones, code))}")
    elif zone := next((z for z in directory.zones().values() if z.unit == code), None):
        found.lines.append(f"Dispatches for {', '.join(zone.units)}")
        found.lines.append(f"Neighbors: {', '.join(zone.neighbors)}")
    elif center:
        found.lines.append(f"Dispatch: {center}, on its latest incident")
    in_the_supplement = code in directory.names()
    details = imported.details if imported else {}
    area = "NRCC" if in_the_supplement else as_unit(details.get("gacc", ""))
    if gacc := directory.office(area):
        found.lines.append(f"GACC: {gacc.code}, {gacc.phone}")
    if about := [details[name] for name in ("agency", "role") if details.get(name)]:
        found.lines.append(" · ".join(about))
    found.sources += [str(directory.ZONES_SOURCE)] * in_the_supplement
    found.sources += ["the imported list of units"] * bool(imported)
    return found


def _dispatching(zones: list[directory.DispatchZone], code: str) -> list[str]:
    """A unit that is split among centers is named by its part, as in `Libby Unit`."""
    parts = [zone.units[code].partition(", ")[2] if zones[1:] else "" for zone in zones]
    return [
        f"{zone.name} ({zone.unit})" + f" for {part}" * bool(part)
        for zone, part in zip(zones, parts, strict=True)
    ]


def _office(office: ListedOffice) -> _Found:
    title = office.name if office.kind == "desk" else f"{office.code}: {office.name}"
    first = " · ".join(filter(None, (office.phone, office.place, office.unit)))
    return _Found(title, [first, *office.also], [str(office.source)])


def _show(found: _Found) -> list[Block]:
    return [Para(joined((Bold(found.title), *found.lines), "\n")), Small("; ".join(found.sources))]


def _nothing(ctx: ReadContext, text: str) -> Reply:
    imported = listings.codes(ctx.db, ListName.UNITS)
    codes = dict.fromkeys([*directory.offices(), *directory.names(), *imported])
    near = nearest(as_unit(text), codes, cutoff=75) if len(text) <= _LONGEST_CODE else []
    said = f"No unit or office matches {quoted(text)}."
    how = (
        "I have the GACCs, the caches and the Northern Rockies. An admin can add the rest with ",
        Code("mobdesk import units"),
        ".",
    )
    blocks: list[Block] = [
        Para(said + f" Did you mean {listed(near, 'or')}?" * bool(near)),
        Controls([line_button(code, f"unit {code}") for code in near]),
        Small("" if imported else how),
    ]
    return Reply(said, blocks, {"matches": [], "suggestions": near})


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
