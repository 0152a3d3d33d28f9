"""A coordinator sets the levels and the directions."""

import re
from typing import Annotated

from standards import limits
from standards.findings import Refused
from standards.preparedness import LEVELS
from workflows.core import audiences
from workflows.core.acting import act_or_ask
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Form
from workflows.core.lines import split_keywords
from workflows.core.parts import Action, OpenForm, Outcome, Values
from workflows.core.people import Role
from workflows.core.replies import Block, Lines, Para, Press, Reply, runs
from workflows.core.text import Bold
from workflows.preparedness.state import (
    Extensions,
    FollowsPreparedness,
    Posture,
    Preparedness,
    keep,
    preparedness,
)

_MOST_NAMED = 15
_TYPED = ("national", "area", "nmac", "gmac")


def _level(label: str, hint: str) -> Ask:
    return Ask(label, hint=hint, choices=lambda asking: {str(n): f"PL {n}" for n in LEVELS})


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


def _change(desk: Desk, posture: Posture, form: Levels, fields: dict[str, tuple[str, str]]) -> str:
    """Keep what the form says, and put the change in words. What it leaves out stays as it is."""
    answers = {name: getattr(form, field) for name, (field, _) in fields.items()}
    wanted = posture.model_copy(update={k: v for k, v in answers.items() if v is not None})
    said = []
    if answers["level"] and not posture.level_set:  # there is no earlier level to name
        posture.level, posture.level_set, wanted.level_set = wanted.level, True, True
        said.append(f"{fields['level'][1]} to {wanted.level}")
    if wanted != posture:
        labels = {name: words for name, (_, words) in fields.items()}
        said.append(correct(desk, posture, wanted, labels))
    if said:
        posture.set_at, posture.set_by = desk.now, desk.actor.name
        keep(desk, posture)
    return "; ".join(said)


def set_levels(desk: Desk, form: Levels) -> Reply:
    now = preparedness(desk)
    national = _change(desk, now.national, form, _NATIONAL)
    area = _change(desk, now.area, form, _AREA)
    if not (national or area):
        raise Refused("Nothing is different from what is set. /mob pl shows that.")
    reworked = []
    for there in desk.everywhere if national else [desk]:
        changes = "; ".join(filter(None, [national, area if there is desk else ""]))
        there.log(None, f"changed {changes}", form.reason)
        titles = [t for one in desk.catalog.all(FollowsPreparedness) for t in one.run(there)]
        there.tell(audiences.desk("default"), _notice(desk, changes, form.reason, titles))
        reworked += titles
    changes = "; ".join(filter(None, [national, area]))
    if reworked:
        desk.confirm(Para(f"This changes {changes}."), *_named(reworked, "would change"))
    said = f"✅ Changed {changes}."
    return Reply(said, [Para(said), *_named(reworked, "changed")], data(now))


def _notice(desk: Desk, changes: str, source: str, reworked: list[str]) -> Reply:
    said = Bold("Preparedness"), f" · {desk.actor.name} changed {changes}."
    cited = f" Source: {source}" if source else ""
    return Reply(said, [Para((said, cited), runs("Levels", "pl")), *_named(reworked, "changed")])


def _named(titles: list[str], verb: str) -> list[Block]:
    more = [f"And {len(titles) - _MOST_NAMED:,} more."] if len(titles) > _MOST_NAMED else []
    lead = Bold(f"Approvals under way that {verb}:")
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


def current(desk: Desk) -> Values:
    now = preparedness(desk)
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


def set_by_line(desk: Desk, text: str) -> Outcome:
    typed = _typed_levels(text)
    values = {**current(desk), **typed}
    return act_or_ask(desk, SET, values) if typed else OpenForm(Press(SET.name), values)


SET = Action(
    "pl.set",
    "Set levels",
    set_levels,
    form=Levels,
    title="Preparedness",
    prefill=current,
    role=Role.COORDINATOR,
)
