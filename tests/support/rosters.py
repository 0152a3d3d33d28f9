"""Made-up rosters, built from position codes, and the order and call that start one."""

from bot.demo import cast
from standards.rosters import Member
from workflows.roster.import_export.member_lists import read_roster

SEVEN = "ICCI PIOC SOFC OSCC PSCC LSCC FSCC"
TYPE3 = "ICT3 SOF3 PIO3 OPS3 DIVS PSC3 LSC3 FSC3 SPUL TIME"
HEADINGS = "Name,Position,Trainee,Employment,Home Unit,Assignment"
ORDER = "roster MT-FNF-567 O-6 Team 7"
CALL = {
    "Who answers the proposal, if in Slack": cast.ALMA.id,
    "Hosting area's representative": "Reed Foster",
    "Complexity: operations": "Very high",
    "How later scaling will be agreed": "At the daily meeting",
    "Who approves for the area, if in Slack": cast.CORA.id,
}


def rows(codes, size=0, filler="DIVS"):
    """CSV text: a person for each code, then fillers up to `size`. `DIVS+T` is a trainee."""
    positions = codes.split()
    positions += [filler] * (size - len(positions))
    lines = []
    for n, code in enumerate(positions, 1):
        trainee = "Yes" if code.endswith("+T") else ""
        lines.append(f"Person {n},{code.removesuffix('+T')},{trainee},Agency,,Team")
    return "\n".join([HEADINGS, *lines, ""])


def people(codes, size=0, filler="DIVS"):
    return read_roster(rows(codes, size, filler)).members


def one(name, position, **details):
    return Member(name=name, position=position, **{"employment": "Agency"} | details)
