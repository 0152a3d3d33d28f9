"""`/mob pl`: the levels now, what any level requires, and the drawdown matrix."""

import re

from standards.findings import UnreadableLine, quoted
from standards.preparedness import (
    LEVELS,
    Requirements,
    drawdown,
    northern_rockies_requirements,
    requirements,
)
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Menu, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.preparedness.setting import SET, data
from workflows.preparedness.state import Extensions, Posture, Preparedness, preparedness

_ASKED = re.compile(r"(?i)(?:(national|area|nr|drawdown)\s*)?(?:(?:pl|level)\s*)?([0-9]{1,3})?")


def look_up(ctx: ReadContext, text: str) -> Reply:
    if not (asked := _ASKED.fullmatch(text)):
        raise UnreadableLine(
            f"I cannot place {quoted(text)}. Try pl, pl 4, pl drawdown or pl set 4."
        )
    which, level = (asked[1] or "").lower(), int(asked[2]) if asked[2] else None
    if not which and level is None:
        return _now(ctx, preparedness(ctx))
    if which in ("", "national"):
        level = preparedness(ctx).national.level if level is None else level
        return _required("National", requirements(level), "pl")
    level = preparedness(ctx).area.level if level is None else level
    if which == "drawdown":
        return _drawdown(level)
    return _required("Northern Rockies", northern_rockies_requirements(level), "pl area")


def _level(posture: Posture) -> str:
    return f"PL {posture.level}" if posture.level_set else "not set"


def _headline(now: Preparedness) -> str:
    return f"National {_level(now.national)} · Area {_level(now.area)}"


def _in_force(now: Preparedness) -> list[str]:
    coordinator = (
        "The NMAC CIMT Coordinator is active: NMAC approves every CIMT and NIMO request and "
        "extension. Under imminent threat an area may send its own team at once, unless it is on "
        "national preposition, and notifies its NMAC liaison and that coordinator."
    )
    groups = {"NMAC": now.national.concurs_in, "The GMAC": now.area.concurs_in}
    directions = [
        f"{group} must concur in extensions of {which.label.lower()}."
        for group, which in groups.items()
        if which is not Extensions.NONE
    ]
    found = [coordinator, *directions] if now.cimt_coordinator_active else directions
    if now.rationale_required:
        found.append("Team orders ask for NMAC's rationale form.")
    return [f"• {line}" for line in found] or ["No direction adds to the usual approvals."]


def _now(ctx: ReadContext, now: Preparedness) -> Reply:
    national = now.national
    set_by = [
        f"{name} set by {one.set_by}, {ctx.time(one.set_at)}."
        for name, one in (("National", national), ("Area", now.area))
        if one.set_at
    ]
    unset = f"Until a coordinator sets it, approvals follow PL {national.level}."
    controls = [line_button(f"What PL {national.level} requires", f"pl {national.level}")]
    if ctx.center.supplement == "northern-rockies":
        controls += [
            line_button("Area's actions", "pl area"),
            line_button("Drawdown", "pl drawdown"),
        ]
    if ctx.role >= Role.COORDINATOR:
        controls.append(SET.button())
    situation = requirements(national.level).situation if national.level_set else unset
    blocks: list[Block] = [
        Para((Bold(_headline(now)), "\n", situation)),
        Lines(_in_force(now)),
        Controls(controls),
        Small(" ".join(set_by)),
    ]
    return Reply(f"Preparedness: {_headline(now)}", blocks, data(now))


def _other_levels(line: str) -> Block:
    return Controls(
        [Menu("Another level…", [line_button(f"PL {n}", f"{line} {n}") for n in LEVELS])]
    )


def _required(whose: str, needs: Requirements, line: str) -> Reply:
    title = f"{whose} PL {needs.level}"
    blocks: list[Block] = [
        Para((Bold(title), "\n", needs.situation)),
        Lines([f"• {action}" for action in needs.actions]),
        _other_levels(line),
        Small(str(needs.source)),
    ]
    facts = {"level": needs.level, "actions": list(needs.actions)}
    return Reply(f"{title}. {needs.situation}", blocks, facts)


def _drawdown(level: int) -> Reply:
    held, title = drawdown(level), f"Northern Rockies drawdown at area PL {level}"
    blocks: list[Block] = [
        Para((Bold(title), "\nWhat the area aims to keep at home.")),
        *(
            Lines([Bold(heading), *((f"{what}: ", Bold(count)) for what, count in kept.items())])
            for heading, kept in (
                ("National resources", held.national_resources),
                ("Area resources", held.area_resources),
            )
        ),
        _other_levels("pl drawdown"),
        Small(" ".join([*held.notes, str(held.source)])),
    ]
    kept = held.national_resources | held.area_resources
    return Reply(title, blocks, {"level": level, "drawdown": kept})


def on_home(ctx: ReadContext) -> list[Block]:
    line = Bold("Preparedness"), "\n", _headline(preparedness(ctx))
    return [Para(line, line_button("Details", "pl"))]
