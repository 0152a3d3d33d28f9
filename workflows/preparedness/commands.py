"""`/mob pl`."""

from standards.preparedness import northern_rockies_requirements, requirements
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Values
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.fields import Field, choice
from workflows.core.parsing.kinds import WORDS, count
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press, Reply
from workflows.preparedness import views
from workflows.preparedness.actions import SET
from workflows.preparedness.forms import current_values, values_to_set
from workflows.preparedness.queries import preparedness

_LEVEL = count("levels")
TOPIC = choice("", {"national": "national", "area": "area|nr|gacc", "drawdown": "drawdown"})
ASKED_LEVEL = Field("level", _LEVEL, "pl|level? {}")
NATIONAL = Field("national", _LEVEL, "national? to? pl|level? {}, national {}", loose=True)
AREA = Field("area", _LEVEL, "area to? pl|level? {}", loose=True)
NMAC = Field("NMAC", WORDS, "nmac to? {}")
GMAC = Field("GMAC", WORDS, "gmac to? {}")


def _look_up(ctx: ReadContext, text: str) -> Reply:
    example = "pl 4, /mob pl drawdown or /mob pl set 4"
    line = read_line(ctx, text, [TOPIC, ASKED_LEVEL], example)
    topic, level = line.get(TOPIC), line.get(ASKED_LEVEL)
    if topic is None and level is None:
        return views.levels_reply(ctx, SET.button())
    is_national = topic in (None, "national")
    now = preparedness(ctx)
    posture = now.national if is_national else now.area
    if level is None:
        level = posture.level
    if is_national:
        hint = views.how_to_set("national", posture, level)
        return views.requirements_reply("National", requirements(level), "pl", hint)
    if topic == "drawdown":
        return views.drawdown_reply(level)
    required = northern_rockies_requirements(level)
    hint = views.how_to_set("area", posture, level)
    return views.requirements_reply("Northern Rockies", required, "pl area", hint)


def _typed_levels(ctx: ReadContext, text: str) -> Values:
    """Read a line such as `4 area 3 nmac teams` as the form's values."""
    line = read_line(ctx, text, [NATIONAL, AREA, NMAC, GMAC], "pl set national 4 area 3")
    return line.form_values(national=NATIONAL, area=AREA, nmac=NMAC, gmac=GMAC)


def _sets(text: str) -> bool:
    return first_word(text)[0] == "set"


def pl(ctx: Context, text: str) -> Outcome:
    if not _sets(text):
        return _look_up(ctx, text)
    typed = _typed_levels(ctx, first_word(text)[1])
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
