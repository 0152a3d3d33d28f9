"""A made-up CIMT roster, to copy as a template or to try things with."""

from collections.abc import Iterator
from itertools import cycle

from standards.rosters import Member, Participation, RosterEmployment
from workflows.core.files.formats import Sheet, write_csv
from workflows.core.ui.replies import Attachment, Para, Pre, Reply
from workflows.core.ui.text import Code
from workflows.roster.import_export.columns import HEADINGS, as_row

_SMALLEST = (
    "ICCI PIOC SOFC OSCC PSCC LSCC FSCC DIVS DIVS AOBD RESL SITL GISS FBAN DOCL DMOB "
    "COML FACL FDUL GSUL MEDL SPUL TIME COST"
)
_MORE = (
    "DPIC LOFR PIOC PIOF SOFC SOFF OSCC OSCC OPBD OPBD DIVS DIVS DIVS DIVS ASGS HEBM PSCC RESL "
    "GISS LTAN SOPL SCKN ITSS TNSP LSCC COMT INCM BCMG EQPM ORDM RCDM SECM PROC COMP PTRC EQTR"
)
_TRAINEES = "ICCI PIOC SOFC OSCC DIVS PSCC RESL SITL LSCC COML FSCC TIME"
_GIVEN = (
    "Ana Bo Cal Dee Eli Fay Gil Hana Ira Jo Kai Lou Mia Ned Opal Paz Quin Rae Sol Teo Uma Val Wes"
)
_FAMILY = "Alder Birch Cedar Fir Hazel Juniper Larch Maple Oakes Pine Rowan Sage Tamarack"
_UNITS = "MT-LNF ID-IPF MT-FNF MT-BDF ID-NCF"


def _people() -> Iterator[Member]:
    roles = [(code, False) for code in f"{_SMALLEST} {_MORE}".split()]
    roles += [(code, True) for code in _TRAINEES.split()]
    names = zip(cycle(_GIVEN.split()), cycle(_FAMILY.split()), cycle(_UNITS.split()))
    for (code, trainee), (given, family, unit) in zip(roles, names, strict=False):
        yield Member(
            name=f"{given} {family}",
            position=code,
            trainee=trainee,
            employment=RosterEmployment.AGENCY,
            assignment=Participation.VIRTUAL if code in ("GISS", "PTRC") else Participation.TEAM,
            home_unit=unit,
        )


def made_up_file(ic: str = "") -> Attachment:
    rows = [as_row(member) for member in _people()]
    rows[0]["name"] = ic or rows[0]["name"]
    headings = {key: name for key, name in HEADINGS.items() if key != "warrant"}
    return Attachment("made-up-roster.csv", write_csv(Sheet("", headings, rows)))


def sample_reply() -> Reply:
    people = list(_people())
    smallest = people[: len(_SMALLEST.split())]
    rows = [
        "Name, Position, Employment",
        *(f"{member.name}, {member.role}, Agency" for member in smallest),
    ]
    intro = (
        f"A made-up CIMT of {len(people)} is in the file sent to you. "
        f"These {len(smallest)} can be pasted:"
    )
    hint = "Try either in ", Code("/mob roster check"), " or ", Code("/mob roster"), "."
    return Reply(
        "A made-up roster", [Para(intro), Pre("\n".join(rows)), Para(hint)], files=[made_up_file()]
    )
