"""Loads and stores the levels and the directions."""

from storage import key_value
from workflows.core.authority import area_center
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.preparedness.model import National, Posture, Preparedness

_KEY = "preparedness"


def preparedness(ctx: ReadContext) -> Preparedness:
    area_unit = area_center(ctx).unit
    area = key_value.get(ctx.db, area_unit, _KEY)
    if (
        not area and area_unit != ctx.center.unit
    ):  # what it set itself, before it had an area center
        area = key_value.get(ctx.db, ctx.center.unit, _KEY)
    return Preparedness(
        National.model_validate(key_value.get(ctx.db, key_value.NATIONAL, _KEY) or {}),
        Posture.model_validate(area or {}),
    )


def store_posture(ctx: Context, posture: Posture) -> None:
    scope = key_value.NATIONAL if isinstance(posture, National) else ctx.center.unit
    key_value.keep(ctx.db, scope, _KEY, posture.model_dump(mode="json"))
