"""A coordinator sets the levels and the directions."""

import re
from typing import Annotated

from standards import limits
from standards.findings import Refused
from standards.preparedness import LEVELS
from workflows.core import audiences
from workflows.core.actions import (
    FormAction,
    OpenForm,
    Outcome,
)
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import split_keywords
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines, Para, Press, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.preparedness.events import PreparednessChanged
from workflows.preparedness.state import (
    Extensions,
    Posture,
    Preparedness,
    keep,
    preparedness,
)

_MOST_NAMED = 15
_TYPED = ("national", "area", "nmac", "gmac")


def _level(label: str, hint: str) -> Ask:
    return Ask(label, hint=hint, choices=lambda form_ctx: {str(n): f"PL {n}" for n in LEVELS})


class Levels(Form):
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


_NATIONAL = {
    "level": ("national", "the national level"),
    "concurs_in": ("nmac", "NMAC's concurrence"),
    "coordinator_on": ("coordinator_on", "CIMT Coordinator activated early"),
    "rationale_on": ("rationale_on", "rationale form early"),
}
_AREA = {"level": ("area", "the area level"), "concurs_in": ("gmac", "the GMAC's concurrence")}


def _change(
    ctx: Context, posture: Posture, form: Levels, fields: dict[str, tuple[str, str]]
) -> str:
    """Keep what the form says, and put the change in words. What it leaves out stays as it is."""
    answers = {name: getattr(form, field) for name, (field, _) in fields.items()}
    wanted = posture.model_copy(update={k: v for k, v in answers.items() if v is not None})
    said = []
    if answers["level"] and not posture.level_set:  # there is no earlier level to name
        posture.level, posture.level_set, wanted.level_set = wanted.level, True, True
        said.append(f"{fields['level'][1]} to {wanted.level}")
    if wanted != posture:
        labels = {name: words for name, (_, words) in fields.items()}
        said.append(correct(ctx, posture, wanted, labels))
    if said:
        posture.set_at, posture.set_by = ctx.now, ctx.actor.name
        keep(ctx, posture)
    return "; ".join(said)


def set_levels(ctx: Context, form: Levels) -> Reply:
    now = preparedness(ctx)
    national = _change(ctx, now.national, form, _NATIONAL)
    area = _change(ctx, now.area, form, _AREA)
    if not (national or area):
        raise Refused("Nothing is different from what is set. /mob pl shows that.")
    reworked = []
    for there in ctx.everywhere if national else [ctx]:
        changes = "; ".join(filter(None, [national, area if there is ctx else ""]))
        there.log(None, f"changed {changes}", form.reason)
        event = PreparednessChanged()
        there.publish(event)
        there.tell(audiences.desk("default"), _notice(ctx, changes, form.reason, event.effects))
        reworked += event.effects
    changes = "; ".join(filter(None, [national, area]))
    if reworked:
        ctx.confirm(Para(f"This changes {changes}."), *_named(reworked, "would change"))
    said = f"✅ Changed {changes}."
    return Reply(said, [Para(said), *_named(reworked, "changed")], data(now))


def _notice(ctx: ReadContext, changes: str, source: str, reworked: list[str]) -> Reply:
    said = Bold("Preparedness"), f" · {ctx.actor.name} changed {changes}."
    cited = f" Source: {source}" if source else ""
    return Reply(
        said, [Para((said, cited), line_button("Levels", "pl")), *_named(reworked, "changed")]
    )


def _named(titles: list[str], command: str) -> list[Block]:
    more = [f"And {len(titles) - _MOST_NAMED:,} more."] if len(titles) > _MOST_NAMED else []
    lead = Bold(f"Approvals under way that {command}:")
    return [Lines([lead, *titles[:_MOST_NAMED], *more])] if titles else []


def data(now: Preparedness) -> dict[str, object]:
    return {
        "national": now.national.level if now.national.level_set else None,
        "area": now.area.level if now.area.level_set else None,
        "nmac_concurs_in": now.national.concurs_in.value,
        "gmac_concurs_in": now.area.concurs_in.value,
        "cimt_coordinator_active": now.cimt_coordinator_active,
        "rationale_required": now.rationale_required,
    }


def current(ctx: ReadContext) -> Values:
    now = preparedness(ctx)
    return {
        "national": str(now.national.level) if now.national.level_set else None,
        "area": str(now.area.level) if now.area.level_set else None,
        "nmac": now.national.concurs_in.value,
        "gmac": now.area.concurs_in.value,
        "coordinator_on": now.national.coordinator_on,
        "rationale_on": now.national.rationale_on,
    }


def _typed_levels(text: str) -> Values:
    """`4 area 3 nmac teams`, as the form's values."""
    head, values = split_keywords(text, {word: word for word in _TYPED})
    if head and "national" in values:
        raise Refused("The national level is there twice. Give it once.")
    if head:
        values["national"] = head
    return {name: re.sub(r"(?i)^(to )?((pl|level) ?)?", "", said) for name, said in values.items()}


def set_by_line(ctx: Context, text: str) -> Outcome:
    typed = _typed_levels(text)
    values = {**current(ctx), **typed}
    return run_or_open_form(ctx, SET, values) if typed else OpenForm(Press(SET.name), values)


SET = FormAction(
    "pl.set",
    "Set levels",
    set_levels,
    form=Levels,
    title="Preparedness",
    prefill=current,
    role=Role.COORDINATOR,
)
