"""The fields that several calculators take."""

from workflows.core.parsing.fields import Field, Kind, subject
from workflows.core.parsing.kinds import DURATION, HOURS, WORDS

_RESOURCE = (
    r"(?:(?:type|t)[ -]?[1-7] ?(?:ia )?)?(?:(?:hot ?shot|hand|engine|helitack|ia) ?)?"
    r"(?:crew|engine|dozer|(?:water )?tender|module|squad|hot ?shot|ihc|(?:single )?resource"
    r"|overhead|firefighter|driver|operator|dispatcher|truck|guy|folk|divs|tfld|someone)s?"
)
# Who the question is about, where the rule is the same for all of them.
WHO = Field("for", Kind(_RESOURCE, WORDS.read), many=True)
RESTED = Field(
    "rested",
    HOURS,
    """rested|slept|rest|sleep|off for? only? {}, off duty {},
    only? got|had? only? {} rest|off|sleep, only? got|had? only? {} off duty""",
)
_BREAK = "stop|stops|break|breaks|lunch|dinner|meal|meals|fuel"
# The time that they take in all. "2 stops" gives none, so the unit is needed.
BREAKS = Field(
    "break",
    DURATION,
    f"{{}} for? {_BREAK} break|stop?, {_BREAK} break|stop? for? {{}}",
    many=True,
)
# Ways of asking whether something is within the rules.
ASKING = subject(
    """allowed, legal, legally, good, fine, enough, required, check, calculate, still, get|gets,
    need|needs|have|has|able|ok|okay|going|want|wants|allowed|required|good|legal to, how long,
    within|under|over limit|limits|policy, limit|limits, what time, just, then, or not $"""
)
