"""`/mob tanker` and `/mob helicopter`."""

from commands.calculators.line import NUMBER, Line, answer
from standards import aircraft, figures
from standards.aircraft import Helicopter
from standards.findings import Refused
from standards.phrases import listed
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para, Reply, Small
from workflows.core.ui.text import Bold

_TANKERS = figures.AIRTANKER_GALLONS
_MATOC = figures.PAYLOAD_TABLES.source
_WORDS = "helicopter lift lifts payload category module crew size people order cwn staffing"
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
    line = Line(text, "tanker 3000")
    named = line.take(r"(?:type|t)[ -]?([1-4])", "vlat")
    gallons = None if named else line.whole(r"(\d{2,6})(?: ?(?:gallons?|gals?|g))?")
    line.finish(bool(named or gallons), "type gallons airtanker tanker size capacity hold holds")
    why = ""
    if gallons:
        name = aircraft.airtanker_type(gallons)
        if name:
            headline = f"{gallons:,} gallons is a {name}."
        else:
            headline = f"{gallons:,} gallons falls between the types."
            why = "The standard names none above Type 1 and below a VLAT. Ask NICC."
    else:
        name = "VLAT" if named == "vlat" else f"Type {named}"
        headline = f"A {name} holds {_holds(name)}."
    table = " · ".join(f"{size}: {_holds(size)}" for size in _TANKERS.value)
    return answer(headline, why, Small(table), source=_TANKERS.source, data={"type": name})


def _read(text: str) -> tuple[Helicopter, float | None]:
    line = Line(text, "helicopter type 2 1500 lb bucket, or /mob helicopter type 2 standard")
    if line.take(r"\d+ ?(?:gallons?|gals?)"):
        raise Refused(f"Payload categories are in pounds. {line.how}")
    type_number: int | None
    code = line.take(r"[123]\.\d{3,5}")
    if code:
        type_number = int(code[0])
        pounds = float(code[2:]) or None
    else:
        type_number = line.whole(r"(?:type|t)[ -]?([123])", r"([123])")
        pounds = line.number(rf"(?=\d\d\d){NUMBER}(?: ?(?:lbs?|pounds?|#))?")
    category = None
    if line.take("standard|std|passengers?"):
        category = "standard"
    if line.take("restricted|limited(?: use)?"):
        category = "restricted"
    wanted = Helicopter(
        type_number,
        category,
        line.take("(bucket)s?", "(tank)(?:ed)?"),
        bool(line.take("twin(?:[ -]engine)?")),
        bool(line.take("modern")),
    )
    line.finish(bool(type_number or pounds), _WORDS)
    return wanted, pounds


def _module(type_number: int, category: str | None) -> str:
    crew = aircraft.module_crewmembers(type_number, "standard")
    standard = f"a manager (HMGB) and {crew} crewmembers (HECM)"
    if category is None:
        return f"{standard} if standard; a manager alone if restricted or limited use"
    if aircraft.module_crewmembers(type_number, category):
        return standard
    return "a manager (HMGB) alone"


def helicopter(ctx: ReadContext, text: str) -> Reply:
    wanted, pounds = _read(text)
    offered = aircraft.payload_categories(wanted)
    if pounds is None and wanted.type:
        crew = aircraft.module_crewmembers(wanted.type, wanted.category or "standard")
        payloads = "The contract lists none like that."
        if offered:
            span = f"{offered[0]} to {offered[-1]}"
            payloads = f"Payload categories: {span}. Add the pounds to lift for the one to order."
        return answer(
            f"Type {wanted.type} module: {_module(wanted.type, wanted.category)}.",
            payloads,
            _MODULE_NOTE,
            source=_MATOC,
            data={"crewmembers": crew, "categories": list(map(str, offered))},
        )
    found = aircraft.category_to_order(wanted, pounds or 0)
    if not found:
        most = max(offered, key=lambda payload: payload.pounds, default=None)
        why = f"The highest like that is {most}." if most else "The tables list none like that."
        headline = f"No such helicopter on the contract lifts {pounds:,.0f} lb."
        return answer(headline, why, source=_MATOC, data={"category": None})
    feet, celsius = figures.PAYLOAD_RATED_AT.value[found.type]
    order = [str(found), wanted.category, wanted.delivery]
    why = (
        f"A Type {found.type} that lifts {found.pounds:,} lb at {feet:,} ft and {celsius} °C. Put "
        "that one category in Special Needs, and no make or model. Higher ones compete too."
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
        Small(f"Can compete: {listed(found.models)}."),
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
