"""What a coordinator is asked to set the levels."""

from typing import Annotated

from standards import limits
from standards.preparedness import LEVELS
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.read_context import ReadContext
from workflows.preparedness.model import Extensions, Posture
from workflows.preparedness.queries import preparedness


def _level(label: str, hint: str) -> Ask:
    return Ask(label, hint=hint, choices=lambda form_ctx: {str(n): f"PL {n}" for n in LEVELS})


class LevelsForm(Form):
    national: Annotated[int | None, _level("National level", "It holds at every center here.")] = (
        None
    )
    area: Annotated[int | None, _level("Area level", "This center's geographic area.")] = None
    nmac: Annotated[Extensions | None, Ask("NMAC must concur in extensions of")] = None
    gmac: Annotated[Extensions | None, Ask("The GMAC must concur in extensions of")] = None
    coordinator_on: Annotated[
        bool | None,
        Ask(
            "NMAC CIMT Coordinator activated early",
            hint=f"The role is always active from PL {limits.CIMT_COORDINATOR_LEVEL.value}.",
        ),
    ] = None
    rationale_on: Annotated[
        bool | None,
        Ask(
            "NMAC wants its rationale form early",
            hint=f"Team orders always ask for it from PL {limits.RATIONALE_LEVEL.value}.",
        ),
    ] = None
    reason: Annotated[str, Ask("Source", example="NMAC memo of 7/15")] = ""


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
