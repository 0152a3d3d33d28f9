"""`/mob weight`: a crew, or one person's baggage."""

from typing import Any

from commands.calculators.answers import answer
from commands.calculators.shared_fields import ASKING
from standards import figures, weights
from standards.findings import Refused, block, note, quoted
from standards.weights import WeightCheck, show_pounds
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, flag, subject
from workflows.core.parsing.kinds import COUNT, POUNDS
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply, Small
from workflows.core.ui.text import joined

_ONLY_A_CREW_WEIGHS = 1000
_LIGHTEST_CREW = 100
_MOST_PEOPLE = 40
_WEIGHS = "weight|weights|weighs|weigh|weighing|weighed"
_JUMPERS = "smokejumper|smokejumpers|jumper|jumpers|smkj|rappeller|rappellers|rappeler|rappel"
_PARTS = "bodies|body|personnel|tools|saws|chainsaws|equipment|cargo|packs|fuel"
_EXEMPT = (f"{_JUMPERS} crew?", "hmgb", "helicopter|heli|helo manager|managers")


def _item(label: str, *names: str, many: bool = False) -> Field[float]:
    """Return the field of a thing whose weight follows it (`pack 50`) or leads (`50 lb pack`)."""
    phrases = [f"plus|+? {name} {_WEIGHS}? {{}}, plus|+? {{}} {name}" for name in names]
    return Field(label, POUNDS, ", ".join(phrases), many=many)


PACK = _item("pack", "personal|soft? pack|bag|duffel|duffle|redbag", "red|pg bag")
WEB_GEAR = _item("web gear", "web|line|ia gear|pack", "web|webgear|linegear")
BRIEFCASE = _item("briefcase", "briefcase")
TEAM_GEAR = Field(
    "team equipment",
    POUNDS,
    """cimt|team|imt extra? equipment|gear? {} extra? equipment|gear?,
    {} extra? cimt|team|imt equipment|gear?""",
)
BAGGAGE = _item("gear", "personal? baggage|luggage|bags|gear", "pack and web gear?", many=True)
CREW_PART = _item("part", _PARTS, many=True)
LEFT_OUT = Field(
    "plus",
    POUNDS,
    f"not counting|including {{}} {_PARTS}|gear, not counting|including {_PARTS}|gear {{}}",
    many=True,
)
TOTAL = Field("total", POUNDS, f"total|totals {_WEIGHS}? {{}}, {{}} total|together|combined")
EACH = Field("each", POUNDS, "{} each|apiece, {} per person|crew, each|averaging {}")
FIGURE = Field("", POUNDS, "plus|+? {}", many=True)
PEOPLE = Field(
    "people",
    COUNT,
    "{} person|persons|people|man|pax|member|members|firefighters, crew of {}, x {}",
)
CREWS = Field("crews", COUNT, "{} hand|hotshot? crews|handcrews|ihcs")
CREW = flag(
    "crew",
    """one|1? hand|hotshot|shot? crew|handcrew|crew's, hotshots|hotshot|ihc,
    type|t 1|2|2ia ia? hand|hotshot? crew|handcrew|ihc""",
)
ONE_PERSON = flag("one person", "single resource, overhead, individual")
ALONG = flag(
    "with someone who is exempt", ", ".join(f"plus|+|with|and|including {who}" for who in _EXEMPT)
)
EXEMPT = flag("exempt", ", ".join(_EXEMPT))
ABOUT = subject(
    f"""{_WEIGHS} in?, too? heavy, overweight, over|under weight, over|under by? $, manifest,
    with|including|and all? gear|tools|saws|equipment, comes|came to|in, make weight, and manager,
    flight|charter|jet, to? fly, flying"""
)
_FIELDS: list[Field[Any]] = [
    *(PEOPLE, CREWS, CREW, PACK, WEB_GEAR, BRIEFCASE, TEAM_GEAR, BAGGAGE, CREW_PART),
    *(TOTAL, EACH, FIGURE, LEFT_OUT, ONE_PERSON, ALONG, EXEMPT, ABOUT, ASKING),
]


def _named_items(line: Line) -> list[WeightCheck]:
    if WEB_GEAR in line and BRIEFCASE in line:
        raise Refused(block("Web gear or a briefcase is allowed, but not both.", weights.SOURCE))
    scales = {
        PACK: weights.pack,
        WEB_GEAR: weights.web_gear,
        BRIEFCASE: weights.web_gear,
        TEAM_GEAR: weights.team_equipment,
    }
    return [weigh(pounds) for field, weigh in scales.items() for pounds in line.all(field)]


def _total(line: Line, parts: list[float]) -> float:
    """Return the sum of the parts. A total that was typed beside them must agree."""
    total = line.get(TOTAL)
    if total is None:
        return sum(parts)
    if parts and abs(total - sum(parts)) >= 1:
        line.refuse(f"Those add up to {show_pounds(sum(parts))}, not {show_pounds(total)}.")
    return total


def _weigh_crews(line: Line) -> list[WeightCheck]:
    people, count, each = line.get(PEOPLE), line.get(CREWS), line.get(EACH)
    unnamed = line.all(FIGURE)
    is_a_head_count = len(unnamed) > 1 and unnamed[0] <= _MOST_PEOPLE and unnamed[0].is_integer()
    if people is None and is_a_head_count and line.typed(FIGURE).split(",")[0].isdigit():
        people = int(unnamed.pop(0))
    parts = [*unnamed, *line.all(BAGGAGE), *line.all(CREW_PART), *line.all(LEFT_OUT)]
    if count is not None and count < 2:
        line.refuse("For one crew, type crew without a number.")
    if ONE_PERSON in line:
        line.refuse("Ask about a crew and one person's baggage separately.")
    if LEFT_OUT in line and (TOTAL in line or count):
        line.refuse("Give the weight with everything included.")
    if count and each and not parts and TOTAL not in line:
        return [weights.crew(each, people)] * count
    if each is not None:
        if count or not people:
            line.refuse("Say how many people weigh that much each.")
        parts.append(each * people)
    if count == len(unnamed) == len(parts):
        _total(line, parts)
        return [weights.crew(pounds, people) for pounds in parts]
    total = _total(line, parts)
    if total < _LIGHTEST_CREW:
        line.refuse_as_incomplete("the crew's weight")
    if count:
        return [weights.crews(total, count, people)]
    return [weights.crew(total, people)]


def _weigh_baggage(line: Line) -> list[WeightCheck]:
    named = _named_items(line)
    unnamed = [*line.all(FIGURE), *line.all(EACH)]
    people = line.get(PEOPLE) or 1
    if CREW_PART in line or LEFT_OUT in line:
        line.refuse("That counts toward a crew's weight, so say crew and give the rest of it.")
    if named and (unnamed or BAGGAGE in line):
        typed = line.typed(FIGURE) or line.typed(EACH) or line.typed(BAGGAGE)
        line.refuse(f"Say whether {quoted(typed)} is the pack or the web gear.")
    if named:
        _total(line, [check.pounds for check in named])
        return named
    parts = [*unnamed, *line.all(BAGGAGE)]
    if len(parts) > 1:
        line.refuse("Say which is the pack, and which is the web gear.")
    if not parts and TOTAL not in line:
        line.refuse_as_incomplete("the weight")
    return [weights.baggage(_total(line, parts), 1 if EACH in line else people)]


def _is_for_a_crew(line: Line) -> bool:
    pounds = sum(sum(line.all(field)) for field in (FIGURE, BAGGAGE, CREW_PART, LEFT_OUT, TOTAL))
    pounds += (line.get(EACH) or 0) * (line.get(PEOPLE) or 1)
    if pounds >= _ONLY_A_CREW_WEIGHS or CREWS in line:
        return True
    return CREW in line and (pounds > 0 or not _named_items(line))


def weight(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, _FIELDS, "weight crew 5400, or /mob weight pack 48 web gear 18")
    if EXEMPT in line and CREW not in line and CREWS not in line:
        headline = f"{weights.EXEMPT} from the weight limits."
        return answer(headline, "", line.said_back, source=weights.SOURCE, data={"within": True})
    if _is_for_a_crew(line):
        weighed = [*_weigh_crews(line), *_named_items(line)]
    else:
        weighed = _weigh_baggage(line)
    notes = []
    if EXEMPT in line or ALONG in line:
        notes.append(note("Only that person is exempt. Leave their weight out of the total."))
    if CREWS in line and len(weighed) == 1:
        notes.append(note("The limit is for each crew, so check each one's own weight too."))
    over = sum(check.over for check in weighed)
    limits = (
        f"Each person may bring one soft pack of {figures.PACK_POUNDS.value} lb, and web gear or a "
        f"briefcase (not both) of {figures.WEB_GEAR_POUNDS.value} lb. "
        "A crew with its equipment may weigh "
        f"{figures.CREW_POUNDS.value:,} lb, or {figures.LARGE_CREW_POUNDS.value:,} for "
        f"{figures.LARGE_CREW_SIZE.value} people. Manifest bodies and baggage separately. "
        f"{weights.EXEMPT}."
    )
    return answer(
        f"⛔ That is {show_pounds(over)} over." if over else "✅ That is within the limit.",
        joined(map(str, weighed), "\n"),
        line.said_back,
        Small(limits),
        source=weights.SOURCE,
        data={"within": not over, "over": over, "items": [vars(check) for check in weighed]},
        findings=notes,
    )


COMMAND = Command(
    "weight",
    "Check a crew's weight, or one person's baggage",
    weight,
    examples=[
        "weight crew 5400",
        "weight 25 person crew 4700 + 1800",
        "weight pack 48 web gear 18",
    ],
    aliases=["weights", "weigh"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
