"""What each kind of team is made of. A new edition changes this file and not the checker."""

import re
from dataclasses import KW_ONLY, dataclass

from standards import limits
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed
from standards.rosters.positions import DEPUTY_IC
from standards.sources import Source, national

ALL_IMTS = national(20, "IMT Configurations – All")
NEGOTIATION = national(20, "CIMT Roster Negotiation")
SHOULD_BE_AGENCY = ("FSCC", "FSC1", "FSC2", "FSC3", "PROC", "COMP")


@dataclass(frozen=True)
class PositionSlot:
    """A slot on a team that one qualified person must fill, in any of these positions."""

    label: str
    codes: tuple[str, ...]


def _one_of_each(codes: str) -> tuple[PositionSlot, ...]:
    return tuple(PositionSlot(code, (code,)) for code in codes.split())


def _any_of(label: str, codes: str) -> PositionSlot:
    return PositionSlot(label, tuple(codes.split()))


@dataclass(frozen=True)
class Configuration:
    key: str
    name: str
    source: Source
    _: KW_ONLY
    aliases: tuple[str, ...] = ()
    leader: str = "team leader"
    required: tuple[PositionSlot, ...]
    expected: tuple[PositionSlot, ...] = ()  # in the standard team, which can go without them
    encouraged: tuple[PositionSlot, ...] = ()
    minimum: int  # qualified people
    maximum: int | None = None  # above it, the roster needs written approval
    usual: tuple[int, int] | None = None  # the standard size, where no approval governs it
    fewer_needs: str = ""  # what allows a team below its usual size, if it must be allowed
    trainees: int = 0  # in the standard team
    warrants: int = 0  # contracting officers that it must have
    is_imt: bool = False  # so the rules on agency employment apply
    fill_on_mob: bool = False  # a required place may be left to Fill on Mob, with a warning
    always_attached: bool = False  # every roster is negotiated and attached in IROC


_STAFF = "ICCI PIOC SOFC OSCC PSCC LSCC FSCC"
_BUYING = national(20, "BUYT Configuration")

_ALL = (
    Configuration(
        "cimt",
        "CIMT",
        limits.CIMT_MINIMUM.source,
        aliases=("complex", "complex imt"),
        leader="IC",
        required=_one_of_each(_STAFF),
        minimum=limits.CIMT_MINIMUM.value,
        maximum=limits.CIMT_MAXIMUM.value,
        is_imt=True,
    ),
    Configuration(
        "type3",
        "Type 3 IMT",
        limits.TYPE3_MINIMUM.source,
        aliases=("t3", "imt3", "type 3 team"),
        leader="IC",
        required=(
            *_one_of_each("ICT3 SOF3 PIO3 OPS3 DIVS PSC3 LSC3 FSC3"),
            _any_of("logistics unit leader", "COML FACL FDUL GSUL MEDL SPUL"),
            _any_of("finance unit leader", "COMP COST PROC TIME"),
        ),
        encouraged=_one_of_each("MEDL COMT HEBM GISS"),
        minimum=limits.TYPE3_MINIMUM.value,
        maximum=limits.TYPE3_MAXIMUM.value,
        is_imt=True,
        fill_on_mob=True,
    ),
    Configuration(
        "all-hazard",
        "CIMT, all-hazard",
        limits.ALL_HAZARD_MINIMUM.source,
        aliases=("all hazards", "all risk", "fema"),
        leader="IC",
        required=(
            *_one_of_each(_STAFF),
            _any_of("eighth staff member (a LOFR or a deputy)", f"LOFR {DEPUTY_IC} {_STAFF}"),
        ),
        encouraged=(_any_of("COML or COMT", "COML COMT"), _any_of("BCMG or STAM", "BCMG STAM")),
        minimum=limits.ALL_HAZARD_MINIMUM.value,
        maximum=limits.ALL_HAZARD_MAXIMUM.value,
        is_imt=True,
        always_attached=True,
    ),
    Configuration(
        "nimo",
        "NIMO",
        national(20, "National Incident Management Organization (NIMO)"),
        leader="IC",
        required=_one_of_each(_STAFF),
        minimum=7,
        usual=(7, 7),
        is_imt=True,
    ),
    Configuration(
        "area-command",
        "Area Command team",
        national(20, "Area Command Team"),
        aliases=("act",),
        leader="area commander",
        required=_one_of_each("ACDR ACPC ACLC ACAC"),
        minimum=4,
        usual=(4, 6),
        trainees=2,
    ),
    Configuration(
        "buying",
        "Buying team, national",
        _BUYING,
        aliases=("buyt", "buying team", "buying national"),
        required=_one_of_each("BUYL"),
        minimum=6,
        usual=(6, 7),
        trainees=1,
        warrants=2,
    ),
    Configuration(
        "buying-area",
        "Buying team, geographic area",
        _BUYING,
        aliases=("buying geographic",),
        required=(),
        minimum=3,
        usual=(3, 5),
        trainees=1,
        warrants=1,
    ),
    Configuration(
        "baer",
        "National BAER team",
        national(20, "DOI National BAER Team Configuration"),
        aliases=("baer team",),
        required=_one_of_each("BAEL"),
        expected=(
            _any_of("deputy BAEL", "BAEL"),
            *_one_of_each("BAEN BADO GISS GISS BAHY BASS BAGE BABI BAFO BACS BABO"),
        ),
        minimum=1,
        usual=(1, 13),
    ),
    Configuration(
        "prevention",
        "Prevention team",
        national(20, "NFPET Configuration"),
        aliases=("fpet", "nfpet"),
        required=(*_one_of_each("PETL PETM"), _any_of("PIO2", "PIO2 PIO1 PIOC")),
        minimum=3,
    ),
    Configuration(
        "module",
        "Wildland fire module",
        national(20, "Interagency Wildland Fire Modules"),
        aliases=("wfm", "wfm1", "wfm2"),
        leader="module leader",
        required=(_any_of("module leader", "LEADER CRWB TFLD"),),
        minimum=1,
        usual=(7, 10),
        fewer_needs="the requesting and sending units' agreement, noted in the original request",
    ),
)
CONFIGURATIONS = {team.key: team for team in _ALL}


def read_team_kind(text: str) -> Configuration:
    def letters(name: str) -> str:
        return re.sub(r"[\W_]", "", name.casefold())

    for team in _ALL:
        if letters(text) in map(letters, (team.key, team.name, *team.aliases)):
            return team
    raise Refused(
        f"{quoted(text)} is not a kind of team. Choose {listed(CONFIGURATIONS, 'or')}."
        + did_you_mean(text, CONFIGURATIONS)
    )
