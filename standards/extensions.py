"""Why an assignment may be extended, and who must agree, in what order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from standards import limits
from standards.assignments import STANDARD_DAYS, AssignmentPeriod, Employment, Mission, ResourceKind
from standards.choices import Choice
from standards.findings import Finding, note, warn
from standards.sources import Source, national, northern_rockies

EXTENSION = limits.MOST_ADDED_DAYS.source
SINGLE = national(10, "Single Resource/Kind Extensions")
_TEAM = national(10, "Incident Management Team Extensions")
_COORDINATOR = national(20, "NMAC CIMT Coordination Support")
_ALL_HAZARD = limits.ALL_HAZARD_MINIMUM.source


class ExtensionReason(Choice):
    THREAT = "threat", "Imminent threat to life and property"
    OBJECTIVES = "objectives", "Objectives nearly met"
    BATTALION = "battalion", "Military battalion assigned"
    NO_REPLACEMENT = "no-replacement", "No replacement yet"
    PLANNED_EVENT = "planned-event", "Planned event with fatigue mitigations"


@dataclass(frozen=True)
class Signer:
    key: str
    role: str
    asks: str
    source: Source | None = None
    last: bool = False  # signs only after everyone else has


@dataclass(frozen=True)
class MacDirections:
    """What the coordinating groups have directed for one kind of resource."""

    gmac: bool = False
    nmac: bool = False
    cimt_coordinator_active: bool = False


NEED = Signer("need", "Section chief or IC", "confirm the need", SINGLE)
RESOURCE = Signer("own", "Resource", "concur", SINGLE)
SUPERVISOR = Signer("supervisor", "Home unit supervisor", "approve", SINGLE)
ADMINISTRATOR = Signer("administrator", "Agency administrator", "approve", _TEAM)
IC = Signer("ic", "Incident commander", "approve", _TEAM)
SENDING_AREA = Signer("sending_area", "Sending area", "approve", _ALL_HAZARD)
NICC = Signer("nicc", "NICC", "approve", _ALL_HAZARD)
ESF4 = Signer("esf4", "Regional ESF #4 Coordinator", "approve", _ALL_HAZARD)
FEMA = Signer("fema", "FEMA", "approve", _ALL_HAZARD)
GMAC = Signer("gmac", "GMAC", "concur", SINGLE)
NMAC = Signer("nmac", "NMAC", "concur", SINGLE)
_NMAC_APPROVES = replace(NMAC, asks="approve", source=_COORDINATOR)

_FOR_A_TEAM = {
    Mission.FIRE: (ADMINISTRATOR, IC),
    Mission.ALL_HAZARD: (ADMINISTRATOR, IC, SENDING_AREA, NICC),
    Mission.FEMA: (replace(IC, source=_ALL_HAZARD), ESF4, FEMA),
}


def signers(
    resource: ResourceKind, mission: Mission, directed: MacDirections, extra: Sequence[Signer] = ()
) -> list[Signer]:
    """An extension's signers, in order. A center's own come before the coordinating groups."""
    groups = [group for group, must in ((GMAC, directed.gmac), (NMAC, directed.nmac)) if must]
    if not resource.is_team:
        return [NEED, RESOURCE, SUPERVISOR, *extra, *groups, replace(IC, source=SINGLE, last=True)]
    groups = [replace(group, source=_TEAM) for group in groups]
    if _nmac_approves(resource, directed):
        groups = [group for group in groups if group.key != NMAC.key]
        groups.append(_NMAC_APPROVES)
    return [*_FOR_A_TEAM[mission], *extra, *groups]


def _nmac_approves(resource: ResourceKind, directed: MacDirections) -> bool:
    return directed.cimt_coordinator_active and resource in (ResourceKind.CIMT, ResourceKind.NIMO)


def reassignment_signers(
    resource: ResourceKind, tour: AssignmentPeriod, directed: MacDirections | None = None
) -> list[Signer]:
    """Who must agree to a move: an extended resource and its supervisor, or for a team, NMAC."""
    if directed and _nmac_approves(resource, directed):
        return [_NMAC_APPROVES]
    if resource.is_team or tour.length <= STANDARD_DAYS:
        return []
    return [RESOURCE, replace(SUPERVISOR, asks="concur")]


def is_unusual(resource: ResourceKind, supplement: str | None) -> bool:
    return resource is ResourceKind.TYPE_2_CREW and supplement == "northern-rockies"


def check_extension(
    resource: ResourceKind, employment: Employment, tour: AssignmentPeriod, supplement: str | None
) -> list[Finding]:
    """The warnings and notes on an extension. `tour` is the assignment once extended."""
    findings = []
    if is_unusual(resource, supplement):
        text = f"Type 2 crews are not normally extended past {STANDARD_DAYS} days in this area."
        section = northern_rockies("Work/Rest, Length of Assignment, and Days Off")
        findings.append(warn(text, section))
    if employment is Employment.CONTRACT:
        text = "Check what the contract says about length and pay."
        if tour.days_off:
            text += " If it does not cover pay for days off, ask the finance chief."
        findings.append(note(text, EXTENSION))
    return findings


def check_team_reassignment(resource: ResourceKind, directed: MacDirections) -> list[Finding]:
    if resource is not ResourceKind.CIMT:
        return []
    if directed.cimt_coordinator_active:
        text = "Coordinate it first with the NMAC liaison and the NMAC CIMT Coordinator."
        return [note(text, _COORDINATOR)]
    text = "If the team is from another area, coordinate it first with the CIMT Coordinator."
    return [note(text, limits.ASSIGNMENTS_A_YEAR.source)]
