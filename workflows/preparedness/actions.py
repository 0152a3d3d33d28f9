"""A coordinator sets the levels and the directions."""

from standards.findings import Refused
from workflows.core import audiences
from workflows.core.actions import FormAction
from workflows.core.authority import area_center, require_center, require_national
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.people import Role
from workflows.core.ui.replies import Para, Reply
from workflows.preparedness.events import PreparednessChanged
from workflows.preparedness.forms import LevelsForm, values_to_set
from workflows.preparedness.model import Posture
from workflows.preparedness.queries import preparedness, store_posture
from workflows.preparedness.views import affected_list, change_notice, levels_data

# For each field of a posture: its field in the form, and its name in the log.
_NATIONAL = {
    "level": ("national", "the national level"),
    "concurs_in": ("nmac", "NMAC's concurrence"),
    "coordinator_on": ("coordinator_on", "CIMT Coordinator activated early"),
    "rationale_on": ("rationale_on", "rationale form early"),
}
_AREA = {"level": ("area", "the area level"), "concurs_in": ("gmac", "the GMAC's concurrence")}


def _change(
    ctx: Context, posture: Posture, form: LevelsForm, fields: dict[str, tuple[str, str]]
) -> str:
    """Store what the form changes, and return that in words. A blank answer changes nothing."""
    answers = {name: getattr(form, field) for name, (field, _) in fields.items()}
    given = {name: answer for name, answer in answers.items() if answer is not None}
    wanted = posture.model_copy(update=given)
    changes = []
    if answers["level"] and not posture.level_set:  # there is no earlier level to name
        posture.level = wanted.level
        posture.level_set = wanted.level_set = True
        changes.append(f"{fields['level'][1]} to {wanted.level}")
    if wanted != posture:
        labels = {name: words for name, (_, words) in fields.items()}
        changes.append(correct(ctx, posture, wanted, labels))
    if changes:
        posture.set_at, posture.set_by = ctx.now, ctx.actor.name
        store_posture(ctx, posture)
    return "; ".join(changes)


def set_levels(ctx: Context, form: LevelsForm) -> Reply:
    now = preparedness(ctx)
    national = _change(ctx, now.national, form, _NATIONAL)
    area = _change(ctx, now.area, form, _AREA)
    if not (national or area):
        raise Refused("Nothing is different from what is set. Type /mob pl to see it.")
    if national:
        require_national(ctx, "Setting the national level and NMAC's directions")
    if area:
        require_center(ctx, area_center(ctx), "Setting the area's level and directions")
    affected = []
    for center_ctx in ctx.everywhere:
        is_in_area = area_center(center_ctx).unit == ctx.center.unit
        changes = "; ".join(filter(None, [national, area if is_in_area else ""]))
        if not changes:
            continue
        center_ctx.log(None, f"changed {changes}", form.reason)
        event = PreparednessChanged()
        center_ctx.publish(event)
        notice = change_notice(ctx, changes, form.reason, event.effects)
        center_ctx.tell(audiences.desk("default"), notice)
        affected += event.effects
    changes = "; ".join(filter(None, [national, area]))
    if affected:
        ctx.confirm(Para(f"This changes {changes}."), *affected_list(affected, "would change"))
    message = f"✅ Changed {changes}."
    return Reply(message, [Para(message), *affected_list(affected, "changed")], levels_data(now))


SET = FormAction(
    "pl.set",
    "Set levels",
    set_levels,
    form=LevelsForm,
    title="Preparedness",
    prefill=values_to_set,
    role=Role.COORDINATOR,
)
