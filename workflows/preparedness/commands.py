"""`/mob pl`."""

import re

from standards.findings import Refused, UnreadableLine, quoted
from standards.preparedness import northern_rockies_requirements, requirements
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import first_word, split_keywords
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press, Reply
from workflows.preparedness import views
from workflows.preparedness.actions import SET
from workflows.preparedness.forms import current_values, values_to_set
from workflows.preparedness.queries import preparedness

_ASKED = re.compile(r"(?i)(?:(national|area|nr|drawdown)\s*)?(?:(?:pl|level)\s*)?([0-9]{1,3})?")
_KEYWORDS = ("national", "area", "nmac", "gmac")


def _look_up(ctx: ReadContext, text: str) -> Reply:
    asked = _ASKED.fullmatch(text)
    if not asked:
        raise UnreadableLine(
            f"I cannot place {quoted(text)}. Try pl, pl 4, pl drawdown or pl set 4."
        )
    topic = (asked[1] or "").lower()
    if not (topic or asked[2]):
        return views.levels_reply(ctx, SET.button())
    if topic in ("", "national"):
        level = int(asked[2] or preparedness(ctx).national.level)
        return views.requirements_reply("National", requirements(level), "pl")
    level = int(asked[2] or preparedness(ctx).area.level)
    if topic == "drawdown":
        return views.drawdown_reply(level)
    required = northern_rockies_requirements(level)
    return views.requirements_reply("Northern Rockies", required, "pl area")


def _typed_levels(text: str) -> Values:
    """Read a line such as `4 area 3 nmac teams` as the form's values."""
    head, values = split_keywords(text, {word: word for word in _KEYWORDS})
    if head and "national" in values:
        raise Refused("The national level is there twice. Give it once.")
    if head:
        values["national"] = head
    return {name: re.sub(r"(?i)^(to )?((pl|level) ?)?", "", word) for name, word in values.items()}


def _sets(text: str) -> bool:
    return first_word(text)[0] == "set"


def pl(ctx: Context, text: str) -> Outcome:
    if not _sets(text):
        return _look_up(ctx, text)
    typed = _typed_levels(first_word(text)[1])
    if typed:
        return run_or_open_form(ctx, SET, {**current_values(ctx), **typed})
    return OpenForm(Press(SET.name), values_to_set(ctx))


COMMAND = Command(
    "pl",
    "See or set the preparedness levels, and what each requires",
    pl,
    examples=["pl", "pl 4", "pl area 3", "pl drawdown 4", "pl set national 4 area 3"],
    aliases=["preparedness"],
    writes_when=_sets,
    needs_center=True,
    shareable=True,
    order=47,
)
