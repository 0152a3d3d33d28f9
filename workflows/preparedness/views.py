"""The levels now, what any level requires, and the drawdown matrix."""

from standards.preparedness import LEVELS, Requirements, drawdown, requirements
from workflows.core.authority import area_center, is_job_of
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Menu,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold
from workflows.preparedness.model import Extensions, Posture, Preparedness
from workflows.preparedness.queries import preparedness

_MOST_LISTED = 15


def levels_data(now: Preparedness) -> dict[str, object]:
    return {
        "national": now.national.given_level,
        "area": now.area.given_level,
        "nmac_concurs_in": now.national.concurs_in.value,
        "gmac_concurs_in": now.area.concurs_in.value,
        "cimt_coordinator_active": now.cimt_coordinator_active,
        "rationale_required": now.rationale_required,
    }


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
    if now.cimt_coordinator_active:
        directions.insert(0, coordinator)
    if now.rationale_required:
        directions.append("Team orders ask for NMAC's rationale form.")
    return [f"• {line}" for line in directions] or ["No extra approvals are required."]


def levels_reply(ctx: ReadContext, set_button: Button) -> Reply:
    now = preparedness(ctx)
    national = now.national
    set_by = [
        f"{name} set by {posture.set_by}, {ctx.time(posture.set_at)}."
        for name, posture in (("National", national), ("Area", now.area))
        if posture.set_at
    ]
    controls = [line_button(f"What PL {national.level} requires", f"pl {national.level}")]
    if ctx.center.supplement == "northern-rockies":
        controls.append(line_button("Area's actions", "pl area"))
        controls.append(line_button("Drawdown", "pl drawdown"))
    if ctx.role >= Role.COORDINATOR and is_job_of(ctx, area_center(ctx)):
        controls.append(set_button)
    situation = f"Until a coordinator sets the level, approvals follow PL {national.level}."
    if national.level_set:
        situation = requirements(national.level).situation
    blocks: list[Block] = [
        Para((Bold(_headline(now)), "\n", situation)),
        Lines(_in_force(now)),
        Controls(controls),
        Small(" ".join(set_by)),
    ]
    return Reply(f"Preparedness: {_headline(now)}", blocks, levels_data(now))


def _other_levels(line: str) -> Block:
    buttons = [line_button(f"PL {level}", f"{line} {level}") for level in LEVELS]
    return Controls([Menu("Another level…", buttons)])


def how_to_set(which: str, posture: Posture, level: int) -> str:
    """Return a hint for someone who looks a level up, and may think that they have set it."""
    if posture.given_level == level:
        return ""
    return (
        f"The {which} level is {_level(posture)}, and this did not change it. "
        f"A coordinator can set it with /mob pl set {which} {level}."
    )


def requirements_reply(whose: str, needs: Requirements, line: str, hint: str = "") -> Reply:
    title = f"{whose} PL {needs.level}"
    blocks: list[Block] = [
        Para((Bold(title), "\n", needs.situation)),
        Lines([f"• {action}" for action in needs.actions]),
        _other_levels(line),
        Small(str(needs.source)),
    ]
    if hint:
        blocks.append(Small(hint))
    facts = {"level": needs.level, "actions": list(needs.actions)}
    return Reply(f"{title}. {needs.situation}", blocks, facts)


def drawdown_reply(level: int) -> Reply:
    held = drawdown(level)
    title = f"Northern Rockies drawdown at area PL {level}"
    blocks: list[Block] = [
        Para((Bold(title), "\nThese are the resources that the area aims to keep at home.")),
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


def home_section(ctx: ReadContext) -> list[Block]:
    line = Bold("Preparedness"), "\n", _headline(preparedness(ctx))
    return [Para(line, line_button("Details", "pl"))]


def change_notice(ctx: ReadContext, changes: str, source: str, affected: list[str]) -> Reply:
    message = Bold("Preparedness"), f" · {ctx.actor.name} changed {changes}."
    cited = f" Source: {source}" if source else ""
    notice = Para((message, cited), line_button("Levels", "pl"))
    return Reply(message, [notice, *affected_list(affected, "changed")])


def affected_list(titles: list[str], outcome: str) -> list[Block]:
    if not titles:
        return []
    shown = titles[:_MOST_LISTED]
    if len(titles) > _MOST_LISTED:
        shown.append(f"And {len(titles) - _MOST_LISTED:,} more.")
    return [Lines([Bold(f"Approvals under way that {outcome}:"), *shown])]
