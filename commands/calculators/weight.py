"""`/mob weight`: a crew, or one person's baggage."""

import re
from collections.abc import Iterator

from commands.calculators.line import NUMBER, Line, answer
from standards import figures, weights
from standards.findings import Refused, block
from standards.weights import WeightCheck, show_pounds
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply, Small

_POUNDS = rf"{NUMBER}(?: ?(?:lbs?|pounds?|#))?"
_ONLY_A_CREW_WEIGHS = 1000
_WORDS = "crew weight weigh weighs total bodies body gear tools saws equipment limit heavy bags"
_EXEMPT = r"(?:smoke)?jumpers?|rappell?ers?|hmgb|heli\w* managers?"
_ITEMS = [
    ("web ?gear|line ?gear|web|briefcase", weights.web_gear),
    ("(?:cimt|team|imt)(?: extra| equipment| gear)*", weights.team_equipment),
    ("pack|red ?bag|bag|duffel", weights.pack),
    ("baggage|luggage|bags|gear", weights.baggage),
]


def _items(line: Line) -> Iterator[WeightCheck]:
    """Check each named item. Its weight may follow it (`pack 50`) or lead (`50 lb pack`)."""
    numbers_lead = bool(re.match(r"[^a-z]*\d", line.rest))
    for words, weigh in _ITEMS:
        shapes = [rf"(?:{words}) (?:is |of |at )?{_POUNDS}", rf"{_POUNDS} (?:of )?(?:{words})"]
        if numbers_lead:
            shapes.reverse()
        pounds = line.number(*shapes)
        if pounds is not None:
            yield weigh(pounds)


def _weighed(line: Line) -> list[WeightCheck]:
    people = line.whole(
        r"(\d\d?)[ -]?(?:person|people|man|pax|members?)", r"crew of (\d\d?)", r"x(\d\d?)"
    )
    numbers = [float(number) for number in re.findall(NUMBER, line.rest)]
    if not (sum(numbers) >= _ONLY_A_CREW_WEIGHS or "crew" in line.rest.split()):
        found = list(_items(line))
        if found:
            return found
        pounds = line.number(_POUNDS)
        if pounds is None:
            return []
        return [weights.baggage(pounds, people or 1)]
    if people is None and len(numbers) > 1:
        people = line.whole(r"([1-3]?\d)(?! ?(?:lbs?|pounds?))")  # too light to be gear
    parts = iter(lambda: line.number(_POUNDS), None)  # every weight left in the line
    total = sum(filter(None, parts))
    if total < 100:
        return []
    return [weights.crew(total, people)]


def weight(ctx: ReadContext, text: str) -> Reply:
    line = Line(text.replace("+", " "), "weight crew 5400, or /mob weight pack 48 web gear 18")
    if line.take(r"[\d.]* ?(?:kgs?|kilos?)"):
        raise Refused(f"The limits are in pounds. {line.how}")
    if re.search(r"\d", text) and line.take(_EXEMPT):
        headline = f"{weights.EXEMPT} from the weight limits."
        return answer(headline, "", source=weights.SOURCE, data={"within": True})
    weighed = _weighed(line)
    line.finish(bool(weighed), _WORDS)
    if re.search("(?i)briefcase", text) and re.search("(?i)web|line ?gear", text):
        raise Refused(block("Web gear or a briefcase is allowed, but not both.", weights.SOURCE))
    over = sum(check.over for check in weighed)
    limits = (
        f"One soft pack of {figures.PACK_POUNDS.value} lb, and web gear or a briefcase (not both) "
        f"of {figures.WEB_GEAR_POUNDS.value} lb. A crew with its equipment: "
        f"{figures.CREW_POUNDS.value:,} lb, or {figures.LARGE_CREW_POUNDS.value:,} for "
        f"{figures.LARGE_CREW_SIZE.value} people. Manifest bodies and baggage separately. "
        f"{weights.EXEMPT}."
    )
    return answer(
        f"⛔ {show_pounds(over)} over." if over else "✅ Within the limit.",
        "\n".join(map(str, weighed)),
        Small(limits),
        source=weights.SOURCE,
        data={"within": not over, "over": over, "items": [vars(check) for check in weighed]},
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
