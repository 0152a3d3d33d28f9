"""What a coordinator is asked to set the levels."""

from collections.abc import Callable
from typing import Annotated

from standards import limits
from standards.preparedness import LEVELS
from workflows.core.authority import area_center, is_job_of, national_center, require_center
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.read_context import ReadContext
from workflows.core.settings import Center
from workflows.preparedness.model import Extensions, Posture
from workflows.preparedness.queries import preparedness


def _asked_at(whose: Callable[[ReadContext], Center], field: str) -> Callable[[FormContext], bool]:
    """Show a field at the center whose job it is. Elsewhere a change is read, to be refused."""

    def shows(form_ctx: FormContext) -> bool:
        ctx = form_ctx.ctx
        if is_job_of(ctx, whose(ctx)):
            return True
        return form_ctx.values.get(field) not in (None, current_values(ctx)[field])

    return shows


def _level(label: str, hint: str, when: Callable[[FormContext], bool]) -> Ask:
    choices = {str(n): f"PL {n}" for n in LEVELS}
    return Ask(label, hint=hint, choices=lambda form_ctx: choices, when=when)


class LevelsForm(Form):
    national: Annotated[
        int | None,
        _level(
            "National level",
            "It applies to every center.",
            _asked_at(national_center, "national"),
        ),
    ] = None
    area: Annotated[
        int | None,
        _level("Area level", "This center's geographic area.", _asked_at(area_center, "area")),
    ] = None
    nmac: Annotated[
        Extensions | None,
        Ask(
            "NMAC must concur in extensions of", when=_asked_at(national_center, "nmac"), more=True
        ),
    ] = None
    gmac: Annotated[
        Extensions | None,
        Ask(
            "The GMAC must concur in extensions of", when=_asked_at(area_center, "gmac"), more=True
        ),
    ] = None
    coordinator_on: Annotated[
        bool | None,
        Ask(
            "NMAC CIMT Coordinator activated early",
            hint=f"The role is always active from PL {limits.CIMT_COORDINATOR_LEVEL.value}.",
            when=_asked_at(national_center, "coordinator_on"),
            more=True,
        ),
    ] = None
    rationale_on: Annotated[
        bool | None,
        Ask(
            "NMAC wants its rationale form early",
            hint=f"Team orders always ask for it from PL {limits.RATIONALE_LEVEL.value}.",
            when=_asked_at(national_center, "rationale_on"),
            more=True,
        ),
    ] = None
    reason: Annotated[str, Ask("Source", example="NMAC memo of 7/15")] = ""


def values_to_set(ctx: ReadContext) -> Values:
    """Return what the form opens with, or refuse at a center that sets neither level."""
    if not is_job_of(ctx, national_center(ctx)):
        job = f"{national_center(ctx)} sets the national level. Setting the area's"
        require_center(ctx, area_center(ctx), job)
    return current_values(ctx)


def current_values(ctx: ReadContext) -> Values:
    now = preparedness(ctx)
    return {
        "national": _level_choice(now.national),
        "area": _level_choice(now.area),
        "nmac": now.national.concurs_in.value,
        "gmac": now.area.concurs_in.value,
        "coordinator_on": now.national.coordinator_on,
        "rationale_on": now.national.rationale_on,
    }


def _level_choice(posture: Posture) -> str | None:
    return str(posture.level) if posture.level_set else None
