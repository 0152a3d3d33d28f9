"""Made-up rosters, built from position codes."""

from standards.rosters import Member
from workflows.roster.reading import read_roster

SEVEN = "ICCI PIOC SOFC OSCC PSCC LSCC FSCC"
TYPE3 = "ICT3 SOF3 PIO3 OPS3 DIVS PSC3 LSC3 FSC3 SPUL TIME"
HEADINGS = "Name,Position,Trainee,Employment,Home Unit,Assignment"


def rows(codes, size=0, filler="DIVS"):
    """CSV text: a person for each code, then fillers up to `size`. `DIVS+T` is a trainee."""
    positions = codes.split()
    positions += [filler] * (size - len(positions))
    lines = [
        f"Person {n},{code.removesuffix('+T')},{'Yes' * code.endswith('+T')},Agency,,Team"
        for n, code in enumerate(positions, 1)
    ]
    return "\n".join([HEADINGS, *lines, ""])


def people(codes, size=0, filler="DIVS"):
    return read_roster(rows(codes, size, filler)).members


def one(name, position, **details):
    return Member(name=name, position=position, **{"employment": "Agency"} | details)
