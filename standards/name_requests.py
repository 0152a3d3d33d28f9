"""What gets a name request honored, and what gets it bounced."""

import re
from collections.abc import Iterator

from pydantic import BaseModel

from standards.assignments import Employment
from standards.choices import Choice
from standards.directory import offices
from standards.findings import Finding, block, note, warn
from standards.sources import Source, national, northern_rockies

REVIEW = national(10, "Name Requests")
FUNDS = national(10, "Name Requests on Budgeted, Severity or Non-Suppression Funds")
OVERHEAD = national(20, "Name Requesting Single Resource Overhead")
TRAINEES = national(20, "Trainee Requests")
SPECIALISTS = national(20, "Technical Specialist")
NEGOTIATION = national(20, "CIMT Roster Negotiation")
CMAT = national(20, "Community Mitigation Assistance Teams (CMAT)")
COMC = national(20, "Communications Coordinator (COMC)")
EQUIPMENT = national(40, "Name Requests for Equipment")
YELLOWSTONE = northern_rockies("Ordering Between Dispatch Centers across GACC Boundaries")
ESF4 = northern_rockies("National Response Framework (NRF)")

GYA_PHRASE = "Name request based on the GYA agreement"  # the supplement requires these words
# Words that show that an answer names no person who has confirmed.
_NOT_YET = re.compile(
    r"(?i)\b(?:no|not|never|no-?one|nobody|none|n/a|tbd|tba|yet|pending|unknown|unconfirmed|later"
    r"|waiting|awaiting|tomorrow|maybe|unable|voicemail|message|\w+n['’]t)\b"
)
_NO_NAME = re.compile(r"(?i)(?:yes|y|na|ok|okay|true|done|some(?:one|body)|them|him|her)?\W*")


class RequestedResource(Choice):
    OVERHEAD = "overhead", "Qualified overhead"
    TRAINEE = "trainee", "Trainee"
    THSP = "thsp", "Technical specialist (THSP)"
    EQUIPMENT = "equipment", "Equipment"
    CREW = "crew", "Crew or module"

    @property
    def is_person(self) -> bool:
        return self not in (RequestedResource.EQUIPMENT, RequestedResource.CREW)

    @property
    def letters(self) -> str:
        """The letters that its request number may start with. A module is ordered as overhead."""
        return {RequestedResource.EQUIPMENT: "E", RequestedResource.CREW: "CO"}.get(self, "O")


class Funding(Choice):
    SUPPRESSION = "suppression", "Suppression"
    SEVERITY = "severity", "Severity"
    BUDGETED = "budgeted", "Budgeted"
    NON_SUPPRESSION = "non-suppression", "Non-suppression"
    ALL_HAZARD = "all-hazard", "All-hazard"
    ESF4 = "esf4", "ESF #4 (FEMA)"

    @property
    def goes_without_delay(self) -> bool:
        return self in (Funding.SEVERITY, Funding.BUDGETED, Funding.NON_SUPPRESSION)


class EquipmentGrounds(Choice):
    SPECIALIZED = "specialized", "A highly specialized need"
    OBJECTIVE = "objective", "A specific agency objective"
    NEITHER = "neither", "Neither"


class MissionGrounds(Choice):
    TEAM = "team", "A member of an assigned team"
    EXPERIENCE = "experience", "Experience that the area lacks"
    NEITHER = "neither", "Neither"


class NameRequestFacts(BaseModel):
    """The facts that the rules check. The last three apply in the Northern Rockies only."""

    wanted: RequestedResource = RequestedResource.OVERHEAD
    name: str
    position: str = ""
    specialty: str = ""
    employment: Employment | None = None
    dispatch_center: str = ""
    confirmed_with: str = ""
    funding: Funding = Funding.SUPPRESSION
    priority: bool = False
    host_list_tried: bool = False
    team: str = ""  # whose roster negotiation added the position
    grounds: EquipmentGrounds | None = None
    justification: str = ""
    mission_grounds: MissionGrounds | None = None
    yellowstone: bool = False
    national: bool = False

    @property
    def needs_gatr(self) -> bool:
        return self.wanted is RequestedResource.TRAINEE and self.priority

    @property
    def needs_gacc(self) -> bool:
        return self.yellowstone and (self.national or self.employment is Employment.CONTRACT)

    @property
    def source(self) -> Source:
        if self.wanted.is_person:
            return OVERHEAD
        return EQUIPMENT


def wanted_for(chosen: RequestedResource, position: str) -> RequestedResource:
    """The kind of resource requested. A THSP or (T) position overrides the chosen kind."""
    if chosen.is_person and position.endswith("(T)"):
        return RequestedResource.TRAINEE
    if chosen is RequestedResource.OVERHEAD and position.startswith("THSP"):
        return RequestedResource.THSP
    return chosen


def should_be_rare(wanted: RequestedResource, funding: Funding) -> bool:
    return wanted is RequestedResource.EQUIPMENT and not funding.goes_without_delay


def check(case: NameRequestFacts) -> list[Finding]:
    """Check a name request for what forbids it, what counts against it, and what to expect."""
    doubts = list(_doubts(case))
    unexplained = [
        block(f"{doubt.text} Explain why this resource is needed.", doubt.source, "justification")
        for doubt in doubts
        if not case.justification
    ]
    return [*_forbidden(case), *unexplained, *doubts, *_first_call(case), _outlook(case)]


def check_ready_to_place(case: NameRequestFacts) -> list[Finding]:
    """A block for each detail that may be added later but is needed to place the request."""
    missing = [
        (case.confirmed_with, "confirmed_with", "Confirm availability before it is placed."),
        (case.dispatch_center, "dispatch_center", "Enter the current dispatch center."),
    ]
    found = [block(text, case.source, field) for given, field, text in missing if not given]
    if not case.employment:
        text = "Say whose resource this is. Contract resources cannot be name requested."
        found.append(block(text, EQUIPMENT, "employment"))
    if _lacks_specialty(case):
        text = "THSP needs its specialty, such as Duty Officer."
        found.append(block(text, SPECIALISTS, "specialty"))
    return found


def check_number(wanted: RequestedResource, request: str) -> list[Finding]:
    if request[0] in wanted.letters:
        return []
    letters = " or ".join(wanted.letters)
    text = f"{wanted.label} needs a request number that starts with {letters}, not {request}."
    return [block(text, field="request")]


def check_confirmed_with(typed: str) -> list[Finding]:
    """Block answers such as "not yet", since any text in this field counts as confirmation."""
    if not typed or not (_NOT_YET.search(typed) or _NO_NAME.fullmatch(typed)):
        return []
    text = "Say who confirmed availability. If nobody has yet, leave it out."
    return [block(text, field="confirmed_with")]


def _lacks_specialty(case: NameRequestFacts) -> bool:
    """Whether a THSP has no specialty. THSP-ARA and the like carry theirs in the code."""
    return case.position.removesuffix(" (T)") == "THSP" and not case.specialty


def _forbidden(case: NameRequestFacts) -> Iterator[Finding]:
    if not any(mark.isalnum() for mark in case.name):
        yield block("That is not a name. Say who or what is requested.", field="name")
    yield from check_confirmed_with(case.confirmed_with)
    if case.employment is Employment.CONTRACT and not case.yellowstone:
        text = "Contract resources cannot be name requested. Order it without a name."
        yield block(text, EQUIPMENT, "employment")
    if case.yellowstone and case.employment is Employment.STATE_OR_LOCAL:
        text = "The GYA agreement does not cover state or local resources. Uncheck this box."
        yield block(text, YELLOWSTONE, "yellowstone")


def _doubts(case: NameRequestFacts) -> Iterator[Finding]:
    if should_be_rare(case.wanted, case.funding):
        rare = "Equipment for suppression or all-hazard work should rarely be name requested"
        if case.grounds in (None, EquipmentGrounds.NEITHER) and not case.yellowstone:
            grounds = "only for a highly specialized need or a specific agency objective"
            yield warn(f"{rare}, and {grounds}. This request shows neither.", EQUIPMENT)
        else:
            yield warn(f"{rare}.", EQUIPMENT)
    if case.needs_gatr and not case.host_list_tried:
        yield warn("The hosting area's priority trainee list should be tried first.", TRAINEES)
    if case.mission_grounds is MissionGrounds.NEITHER:
        text = "Under ESF #4, name requests are for team members or experience that the area lacks."
        yield warn(text, ESF4)


def _first_call(case: NameRequestFacts) -> Iterator[Finding]:
    """A note on whom to call first, for the positions that are normally name requested."""
    code = case.position.removesuffix(" (T)")
    specialty = case.specialty.upper().replace("-", " ") if code == "THSP" else ""
    words = {code.removeprefix("THSP-"), *specialty.replace("(", " ").replace(")", " ").split()}

    def call(office_code: str, who: str, then: str, source: Source | None = None) -> Finding:
        office = offices()[office_code]
        return note(f"The GACC first calls {who}, {office.phone}, {then}", source or office.source)

    if code == "IMET":
        yield call("NWS", "the NWS Incident Response Desk", "which names the IMET.")
    elif code == "COMC":
        then = "to find the COMC. Authorize a rental vehicle, a laptop and a cell phone."
        yield call("CDO", "the Communications Duty Officer", then, COMC)
    elif "ARA" in words or "AIR RESOURCE ADVIS" in specialty:
        yield call("IWFAQRP", "the air quality response program", "which names the advisor.")
    elif "CMAT" in words or "COMMUNITY MITIGATION" in specialty:
        yield note("The Forest Service's CMAT request form comes first.", CMAT)


def _outlook(case: NameRequestFacts) -> Finding:
    if case.team:
        return note("A position added in a roster negotiation is honored.", NEGOTIATION)
    if case.funding.goes_without_delay:
        return note(f"On {case.funding.label.lower()} funds it is processed without delay.", FUNDS)
    if case.needs_gatr:
        return note("With the GATR's approval it is processed without delay.", TRAINEES)
    if case.wanted is RequestedResource.TRAINEE:
        return note("Only a priority trainee is sure to be processed without delay.", TRAINEES)
    if case.wanted.is_person:
        text = "It is honored on any type of order, unless the sending area needs the person."
        return note(text, OVERHEAD)
    if case.wanted is RequestedResource.EQUIPMENT:
        return note("A closer resource of the same kind may be sent instead.", EQUIPMENT)
    return note("The sending area may deny it to meet its own needs.", REVIEW)


def special_needs(case: NameRequestFacts, gatr: str = "", gacc: str = "") -> str:
    """The Special Needs text for IROC. `gatr` and `gacc` say who approved, and when."""
    what = " - ".join(filter(None, [case.position, case.specialty]))
    grounds = [one for one in (case.grounds, case.mission_grounds) if one and one != "neither"]
    lines = [  # each with the condition for including it
        (case.yellowstone, GYA_PHRASE),
        (what, f"Name request for {what}: {case.name}"),
        (not what, f"Name request: {case.name}"),
        (True, f"Current dispatch center: {case.dispatch_center}"),
        (True, f"Availability confirmed with {case.confirmed_with}"),
        (case.employment is Employment.AD, "AD hire"),
        (case.funding.goes_without_delay, f"{case.funding.label} funds"),
        (gatr, f"Priority trainee, approved by GATR {gatr}"),
        (gacc, f"GACC approval: {gacc}"),
        (case.team, f"Position added in the roster negotiation for {case.team}"),
        *((True, f"Grounds: {one.label.lower()}") for one in grounds),
        (case.justification, f"Justification: {' '.join(case.justification.split())}"),
    ]
    included = [line for applies, line in lines if applies]
    return "\n".join(line if line[-1] in ".!?" else f"{line}." for line in included)
