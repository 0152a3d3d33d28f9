"""The questions that an order for a team asks."""

from dataclasses import replace
from datetime import date, datetime
from typing import Annotated

from standards.call_order import Basis
from standards.dates import Lean
from standards.team_status import Standing
from workflows.core.fields import REQUEST, AboutIncident
from workflows.core.forms import Ask, Asking, Form
from workflows.core.people import Person
from workflows.preparedness.state import preparedness
from workflows.rotation.areas import AREA, LONGEST_NAME, read_name
from workflows.rotation.orders.calling import CallDown, for_a_form
from workflows.rotation.orders.model import Purpose, TeamType
from workflows.rotation.teams.words import stands

UNLISTED = "*"  # stands for a team that is not on the board; no team's name is so bare
NMAC_APPROVES = (TeamType.CIMT, TeamType.NIMO)


def _type(asking: Asking) -> str:
    return str(asking.record.state.type if asking.record else asking.values.get("type"))


def _needs_rationale(asking: Asking) -> bool:
    has_one = bool(asking.record and asking.record.state.rationale)
    return has_one or (
        _type(asking) == TeamType.CIMT and preparedness(asking.desk).rationale_required
    )


def needs_nmac(asking: Asking) -> bool:
    return _type(asking) in NMAC_APPROVES and preparedness(asking.desk).cimt_coordinator_active


def _purposes(asking: Asking) -> dict[str, str]:
    staged = _type(asking) != TeamType.BUYING
    return {one.value: one.label for one in Purpose if staged or not one.is_preposition}


NEEDED = Ask("Needed", example="7/17 1800", lean=Lean.COMING)
RATIONALE = Ask(
    "Rationale",
    long=True,
    most=1500,
    hint="NMAC asks for it at this level: what is at risk, and why a CIMT.",
    when=_needs_rationale,
    required=True,
)


class NewOrder(AboutIncident):
    request: Annotated[str, replace(REQUEST, example="O-6")]
    type: Annotated[TeamType, Ask("Team", steers=True)] = TeamType.CIMT
    purpose: Annotated[Purpose, Ask("For", choices=_purposes, steers=True)] = Purpose.FIRE
    area: Annotated[str, replace(AREA, label="Area where it is needed")]
    needed: Annotated[datetime, NEEDED]
    area_unable: Annotated[
        bool,
        Ask(
            "That area has said that it has no team of its own",
            when=lambda asking: asking.values.get("purpose") != Purpose.NICC_PREPOSITION,
        ),
    ] = False
    rationale: Annotated[str, RATIONALE] = ""
    approver: Annotated[
        Person | None,
        Ask(
            "Who answers for NMAC",
            hint="NMAC must approve it first. If they are not in Slack, leave this blank.",
            when=needs_nmac,
        ),
    ] = None


def call_down(asking: Asking) -> CallDown:
    assert asking.record
    return for_a_form(asking.desk, asking.record.id)


def labels(asking: Asking, teams: list[Standing]) -> dict[str, str]:
    return {team.name: f"{team.name} · {stands(asking.desk, team)}" for team in teams}


def _able(asking: Asking) -> dict[str, str]:
    down = call_down(asking)
    any_team = down.order.up and not down.order.up.team
    return labels(asking, down.able()) | ({UNLISTED: "A team not on the board"} if any_team else {})


def _is_unlisted(asking: Asking) -> bool:
    return asking.values.get("team") == UNLISTED


def _up_is(asking: Asking, *bases: Basis) -> bool:
    up = asking.record.state.up if asking.record else None
    return up is not None and up.basis in bases


def _moves_an_outside_team(asking: Asking) -> bool:
    """An override or a reassignment has already said who agreed to it, and so has a threat."""
    if not _up_is(asking, Basis.STAGED_HERE, Basis.STAGED_HERE_BY_NICC, Basis.NICC_PREPOSITION):
        return False
    down = call_down(asking)
    return not down.order.threat and any(team.is_out_of_area for team in down.able())


def _travels(asking: Asking) -> bool:
    """A team that is out already keeps its day 1."""
    entry = call_down(asking).board.named(asking.values.get("team") or "")
    return not (entry and entry.is_out)


def _goes_as_a_national_buying_team(asking: Asking) -> bool:
    return _type(asking) == TeamType.BUYING and _up_is(asking, Basis.ROTATION)


class WhichTeam(Form):
    team: Annotated[str, Ask("Team", choices=_able, steers=True)]
    name: Annotated[
        str,
        Ask(
            "Its name",
            most=LONGEST_NAME,
            when=_is_unlisted,
            required=True,
            read=lambda desk, text: read_name(text),
        ),
    ] = ""


COORDINATED = Ask(
    "Coordinated with",
    most=60,
    hint="An out-of-area team is moved only after a word with the national CIMT Coordinator.",
)


class Filling(WhichTeam):
    area: Annotated[
        str,
        replace(
            AREA,
            label="Its area",
            when=lambda asking: _is_unlisted(asking) and _up_is(asking, Basis.ANYWHERE),
            required=True,
        ),
    ] = ""
    travels: Annotated[
        date | None,
        Ask("Day the IC travels", hint="Day 1 is the day after.", when=_travels, required=True),
    ] = None
    substitutes: Annotated[
        int, Ask("Substitutes", example="0", when=_goes_as_a_national_buying_team)
    ] = 0
    coordinated_with: Annotated[
        str, replace(COORDINATED, when=_moves_an_outside_team, required=True)
    ] = ""
    filled: Annotated[
        datetime | None, Ask("Filled in IROC at", hint="Leave it blank for now.", lean=Lean.PAST)
    ] = None
    note: Annotated[str, Ask("Note", most=300)] = ""


class Declining(WhichTeam):
    reason: Annotated[str, Ask("What the IC said", long=True, most=500)]
    keeps_place: Annotated[
        bool,
        Ask(
            "The area keeps its place in the rotation",
            when=lambda asking: bool(
                asking.record and asking.record.state.up and asking.record.state.up.takes_turn
            ),
        ),
    ] = True


class ImminentThreat(Form):
    consequences: Annotated[
        str,
        Ask(
            "What a delay would cost",
            long=True,
            most=800,
            hint="What is new or has changed, and the likely threat to life or property.",
        ),
    ]
    liaison: Annotated[str, Ask("NMAC liaison notified", most=60, example="Their name")]
    coordinator: Annotated[str, Ask("CIMT Coordinator notified", most=60, example="Their name")]


class Coordination(Form):
    who: Annotated[str, Ask("Who at NMAC", most=60)]
    note: Annotated[str, Ask("What was agreed", long=True, most=500)] = ""
