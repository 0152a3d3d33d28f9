"""`/mob tanker` and `/mob helicopter`."""

import re
from typing import Any

from commands.calculators.answers import answer
from commands.calculators.shared_fields import ASKING
from standards import aircraft, figures
from standards.aircraft import Helicopter
from standards.findings import quoted
from standards.phrases import listed
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, Kind, choice, flag, subject
from workflows.core.parsing.kinds import COUNT, GALLONS, POUNDS, WORDS
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Lines, Para, Reply, Small
from workflows.core.ui.text import Bold

_ROMAN = {1: "one|i", 2: "two|ii", 3: "three|iii", 4: "four|iv"}
_SMALLEST_TANK = 10

TANK = Field("", GALLONS)
TANKER_TYPE = choice(
    "",
    {f"Type {n}": f"type|t {n}|{spelled}" for n, spelled in _ROMAN.items()}
    | {"VLAT": "vlat|vlats, very large"},
)
ABOUT_TANKERS = subject(
    """type|kind|class|category, air? tanker|tankers|airtanker|airtankers, size, big, capacity,
    hold|holds|holding|carry|carries|carrying, many gallons, in gallons, retardant, tank|load,
    count|counts as, considered, range, seat|lat"""
)

_NICKNAMES = {
    "astar": "AS350",
    "blackhawk": "UH-60",
    "chinook": "CH-47",
    "huey": "UH-1",
    "kmax": "K-1200",
    "skycrane": "S-64",
}
_MODEL = (
    r"(?:bell |b-?)?(?:20[456]|21[024]|407|412|429)(?:[ -]?(?:hp|eagle|epx|[abl]\d?\b\+*))?"
    r"|(?:uh|hh|sh|ch|bv|ec|as|s|k)[ -]?\d{1,4}[a-z]?\d?|a-?star|black ?hawk|chinook|huey|k-?max"
    r"|sky ?crane"
)
MODEL = Field("model", Kind(_MODEL, WORDS.read))
PAYLOAD_CODE = Field("category", Kind(r"[123]\.\d{3,5}", WORDS.read))
HELICOPTER_TYPE = choice(
    "type",
    {
        n: f"type|t {n}|{_ROMAN[n]}, {n}, {size}"
        for n, size in ((1, "heavy"), (2, "medium"), (3, "light"))
    },
)
LOAD = Field("lifts", POUNDS, "{}, at least {}")
WATER = Field("", Kind(r"[\d,]{1,6} ?(?:gallons?|gals?|liters?)", WORDS.read))
# Without these, the 3 in "3 pax" or "3 ships" would be taken for the type.
SEATS = Field("", COUNT, "{} seat|seats|pax|passenger|passengers|people|crew|crewmembers")
HOW_MANY = Field("helicopters", COUNT, "{} helicopters|helos|helis|ships")
CATEGORY = choice(
    "",
    {
        "standard": "standard|std, passenger|passengers|pax",
        "restricted": "restricted, limited use?",
    },
)
DELIVERY = choice("", {"bucket": "bucket|buckets|bucketed work?", "tank": "fixed? tank|tanked"})
TWIN = flag("twin engine", "twin engine|engines?")
MODERN = flag("modern", "modern")
ABOUT_HELICOPTERS = subject(
    """helicopter|helo|heli|ship, to? lift|lifts|lifting|carry|carries|haul|sling, payload, load,
    category, module, crew|crewmembers|hecm|hecms, size, many people, to? order, cwn, staffing,
    staff|staffed, type|kind, minimum, manager, go|goes|come|comes with, capacity, matoc"""
)
_HELICOPTER_FIELDS: list[Field[Any]] = [
    *(MODEL, PAYLOAD_CODE, HELICOPTER_TYPE, LOAD, WATER, CATEGORY, DELIVERY, TWIN, MODERN),
    *(SEATS, HOW_MANY, ABOUT_HELICOPTERS, ASKING),
]

_TANKERS = figures.AIRTANKER_GALLONS
_MATOC = figures.PAYLOAD_TABLES.source
_MODULE_NOTE = Small(
    "Exclusive-use helicopters bring their module. For CWN, order each position on its own O "
    "request. The numbers are from 2017; the 2025 edition points to the Red Book, so check there. "
    f"{figures.MODULE_CREWMEMBERS_2017.source}"
)


def _holds(name: str) -> str:
    least, most = _TANKERS.value[name]
    if most is None:
        return f"{least:,} gallons or more"
    if not least:
        return f"up to {most:,} gallons"
    return f"{least:,} to {most:,} gallons"


def tanker(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, [TANKER_TYPE, TANK, ABOUT_TANKERS, ASKING], "tanker 3000")
    named = line.get(TANKER_TYPE)
    gallons = round(line.get(TANK) or 0)
    if TANK in line and gallons < _SMALLEST_TANK:
        line.refuse(f"Say whether {quoted(line.typed(TANK))} is a type or gallons.")
    why = ""
    if gallons:
        name = aircraft.airtanker_type(gallons)
        if name:
            headline = f"{gallons:,} gallons is a {name}."
        else:
            headline = f"{gallons:,} gallons falls between the types."
            why = "The standard has no type between Type 1 and VLAT. Ask NICC."
        if named and named != name:
            why = f"It is not a {named}, which holds {_holds(named)}. {why}".strip()
    elif named:
        name = named
        headline = f"A {name} holds {_holds(name)}."
    else:
        line.refuse_as_incomplete("the gallons or the type")
    table = Small(" · ".join(f"{size}: {_holds(size)}" for size in _TANKERS.value))
    return answer(headline, why, line.said_back, table, source=_TANKERS.source, data={"type": name})


def _wanted(line: Line) -> tuple[Helicopter, float | None]:
    """Return the helicopter that a line asks for, and the pounds that it must lift."""
    type_number, pounds = line.get(HELICOPTER_TYPE), line.get(LOAD)
    code = line.typed(PAYLOAD_CODE)
    if code:
        if pounds is not None or type_number not in (None, int(code[0])):
            line.refuse(f"Category {code} already gives the type and the pounds.")
        type_number, pounds = int(code[0]), float(code[2:])
    if pounds is not None and pounds < 100:
        line.refuse(f"Say what {quoted(line.typed(LOAD) or code)} is. No payload is that light.")
    if not (type_number or pounds):
        line.refuse_as_incomplete("the type, or the pounds to lift")
    category, delivery = line.get(CATEGORY), line.get(DELIVERY)
    return Helicopter(type_number, category, delivery, TWIN in line, MODERN in line), pounds


def _about_model(line: Line) -> Reply:
    typed = line.typed(MODEL)
    if LOAD in line or PAYLOAD_CODE in line:
        line.refuse(f"An order names a payload, not a model, so leave out {quoted(typed)}.")
    designation = re.sub(r"^(?:bell|b(?=\d))", "", re.sub("[ -]", "", typed.lower()))
    models = aircraft.models_like(_NICKNAMES.get(designation, designation))
    if not models:
        line.refuse(f"{quoted(typed)} is a model that the contract's tables do not list.")
    type_number = next(iter(models.values()))[0].type
    category = "restricted" if type_number == 1 else line.get(CATEGORY)
    return answer(
        f"The {typed} is a Type {type_number} model.",
        "Order by payload category, not by model. Give the pounds to lift to see the category.",
        Lines([f"{model}: {listed(map(str, payloads))}" for model, payloads in models.items()]),
        Para((Bold("Module:"), " ", _module(type_number, category), ".")),
        line.said_back,
        _MODULE_NOTE,
        source=_MATOC,
        data={"type": type_number, "models": list(models)},
    )


def _module(type_number: int, category: str | None) -> str:
    crew = aircraft.module_crewmembers(type_number, "standard")
    standard = f"a manager (HMGB) and {crew} crewmembers (HECM)"
    if category is None:
        return f"{standard} if standard; a manager alone if restricted or limited use"
    if aircraft.module_crewmembers(type_number, category):
        return standard
    return "a manager (HMGB) alone"


def helicopter(ctx: ReadContext, text: str) -> Reply:
    example = "helicopter type 2 1500 lb bucket, or /mob helicopter type 2 standard"
    line = read_line(ctx, text, _HELICOPTER_FIELDS, example)
    if WATER in line or SEATS in line:
        line.refuse("Payload categories are in pounds, not gallons or seats. Give the pounds.")
    if MODEL in line:
        return _about_model(line)
    wanted, pounds = _wanted(line)
    offered = aircraft.payload_categories(wanted)
    if pounds is None and wanted.type:
        crew = aircraft.module_crewmembers(wanted.type, wanted.category or "standard")
        payloads = "The contract lists no helicopter like that."
        if offered:
            span = f"{offered[0]} to {offered[-1]}"
            payloads = f"The categories run from {span}. Add the pounds to lift to get one."
        return answer(
            f"Type {wanted.type} module: {_module(wanted.type, wanted.category)}.",
            payloads,
            line.said_back,
            _MODULE_NOTE,
            source=_MATOC,
            data={"crewmembers": crew, "categories": list(map(str, offered))},
        )
    found = aircraft.category_to_order(wanted, pounds or 0)
    if not found:
        most = max(offered, key=lambda payload: payload.pounds, default=None)
        why = f"The highest matching category is {most}." if most else "No category matches."
        headline = f"No matching helicopter on the contract lifts {pounds:,.0f} lb."
        return answer(headline, why, line.said_back, source=_MATOC, data={"category": None})
    feet, celsius = figures.PAYLOAD_RATED_AT.value[found.type]
    order = [str(found), wanted.category, wanted.delivery]
    why = (
        f"That is a Type {found.type} that lifts {found.pounds:,} lb at {feet:,} ft and {celsius} "
        "°C. Put only that category in Special Needs, with no make or model. Helicopters in "
        "higher categories can also fill the order."
    )
    if wanted.twin:
        order.append("twin engine")
    if wanted.modern:
        order.append("modern")
        why += " A modern aircraft needs a justification."
    category = "restricted" if found.type == 1 else wanted.category  # no Type 1 is listed standard
    return answer(
        f"Order {', '.join(filter(None, order))}.",
        why,
        Para((Bold("Module:"), " ", _module(found.type, category), ".")),
        line.said_back,
        Small(f"These models qualify: {listed(found.models)}."),
        _MODULE_NOTE,
        source=_MATOC,
        data={"category": str(found), "models": list(found.models)},
    )


TANKER = Command(
    "tanker",
    "An airtanker's type, from its gallons",
    tanker,
    examples=["tanker 3000", "tanker type 3"],
    aliases=["airtanker"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
HELICOPTER = Command(
    "helicopter",
    "The payload category to order, and the module that goes with it",
    helicopter,
    examples=[
        "helicopter type 2 1500 lb bucket",
        "helicopter 1.9000",
        "helicopter type 3 standard",
    ],
    aliases=["helo", "heli", "payload", "module"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
