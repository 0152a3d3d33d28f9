import json

import pytest

from standards.findings import Refused
from storage.files import Sheet, write_csv, write_json, write_xlsx
from tests.support.rosters import SEVEN, one, rows
from workflows.roster.import_export.columns import HEADINGS, as_row
from workflows.roster.import_export.member_lists import read_pasted, read_roster


@pytest.mark.parametrize(
    ("cell", "role"),
    [
        ("pscc (t)", "PSCC (T)"),
        ("PSCC(T)", "PSCC (T)"),
        ("PSCC-T", "PSCC (T)"),
        ("PSCC Trainee", "PSCC (T)"),
        ("Time Unit Leader", "TIME"),
        ("Facilities Unit Leader (FACL) (T)", "FACL (T)"),
        ("DIVS - Division/Group Supervisor", "DIVS"),
        ("Deputy ICCI", "DPIC"),
        ("OSCC (Deputy)", "OSCC"),
        ("BAER Hydrologist", "BAHY"),
        ("Module Leader", "LEADER"),
        ("thsp ara", "THSP-ARA"),
    ],
)
def test_a_position_is_read_by_its_code_or_title(cell, role):
    assert read_roster(f"Name,Position\nAna,{cell}").members[0].role == role


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Ana,DIVS/TFLD,,,", 'Row 2, column "Position": "DIVS/TFLD" is not one position'),
        ("Ana,DIVS (TFLD),,,", "not one position"),
        ("Ana,,,,", 'Row 2, column "Position": the cell is empty'),
        ("Ana,DIVS,maybe,,", "not Yes or No"),
        ("Ana,DIVS (T),No,,", "this says no, but the row is marked"),
        ("Ana,DIVS,,Volunteer,", "not one of: Agency, AD, Contract"),
        ("Ana,DIVS,,,Virtaul", "Did you mean Virtual"),
        ("", "nobody under the headings"),
    ],
)
def test_a_doubtful_row_is_refused_by_number_and_column(row, cause):
    with pytest.raises(Refused) as refusal:
        read_roster(f"Name,Position,Trainee,Employment,Assignment\n{row}")
    assert cause in str(refusal.value)


def test_an_ordering_systems_export_leaves_out_the_team_and_canceled_requests():
    listed = read_roster(
        "ReqNumber,ReqStatus,ReqCategoryName,FilledCatalogItemCode,ResName,ResProvUnitCode\n"
        "O-2,Filled,GROUPS,CIMT,Made-up Team,MT-NRC\n"
        'O-2.1,Filled,POSITIONS,ICCI,"Ruiz, Ana (T)",MTLNF\n'
        "O-2.2,Cancelled UTF,POSITIONS,DIVS,,\n"
        "O-2.3,Pending,POSITIONS,GISS,,\n"
    )
    assert [(str(m), m.home_unit) for m in listed.members] == [
        ("ICCI (T) Ruiz, Ana", "MT-LNF"),
        ("GISS Vacant", ""),
    ]
    assert "row 2 (the team's own request), row 4 (cancelled utf)" in listed.notes[-1]


def test_a_teams_own_sheet_may_split_names_and_head_its_sections():
    listed = read_roster(
        "Position,Last Name,First Name\nCommand & General Staff,,\n"
        "ICCI,Ruiz,Ana\nFINANCE,,\nTIME,FOM,"
    )
    assert list(map(str, listed.members)) == ["ICCI Ana Ruiz", "TIME Fill on Mob"]


def test_a_code_column_decides_over_a_title_and_a_whole_name_over_its_parts():
    text = "Name,First Name,Position,Mnemonic\nAna Ruiz,Ana,Night ops (T),OSCC"
    assert str(read_roster(text).members[0]) == "OSCC (T) Ana Ruiz"


@pytest.mark.parametrize(
    "pasted",
    [
        "Ana Ruiz\tDIVS\nBo\tGISS\tYes",
        "DIVS, Ana Ruiz\nGISS (T), Bo",
        "Position\tName\nDIVS\tAna Ruiz\nGISS (T)\tBo",
    ],
)
def test_pasted_rows_need_no_headings(pasted):
    assert list(map(str, read_pasted(pasted).members)) == ["DIVS Ana Ruiz", "GISS (T) Bo"]


def test_a_paste_without_headings_is_refused_by_its_own_line_numbers():
    with pytest.raises(Refused, match="Row 2, column"):
        read_pasted("Ana, DIVS\nBo, what he does")


@pytest.mark.parametrize("write", [write_csv, write_json, write_xlsx])
def test_what_is_written_reads_back_unchanged(write):
    members = [
        one("=Peña, Ana", "DPIC", trainee=True, home_unit="Boise Fire", assignment="Virtual"),
        one("Fill on Mob", "THSP-ARA", employment=None, warrant=False),
        one("Vacant", "LEADER", employment="AD", home_unit="MT-LNF", warrant=True),
    ]
    assert read_roster(write(Sheet("Roster", HEADINGS, map(as_row, members)))).members == members


def test_the_terminal_checks_a_file_with_no_settings(mobdesk, tmp_path):
    (tmp_path / "team.csv").write_text(rows(SEVEN.replace("PSCC", "PSCC+T"), 76))
    run = mobdesk("check", "roster", "team.csv", "--team", "cimt", "--json")
    found = json.loads(run.out)
    assert (run.status, found["status"], found["counted"], found["qualified"]) == (
        0,
        "short",
        76,
        75,
    )
    assert [finding["level"] for finding in found["findings"]] == ["block", "warn"]
    assert "76 counted, 1 over; no qualified PSCC" in mobdesk("check", "roster", "team.csv").out
    assert [path.name for path in tmp_path.glob("*.db")] == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.csv"], "absent.csv cannot be read"),
        (["notes.csv"], "no column for Position"),
        (["notes.csv", "--team", "type9"], "not a kind of team"),
    ],
)
def test_the_terminal_refuses_what_it_cannot_read(mobdesk, tmp_path, arguments, cause):
    (tmp_path / "notes.csv").write_text("Name,Phone\nAna,555")
    run = mobdesk("check", "roster", *arguments)
    assert (run.status, run.out) == (2, "") and cause in run.err


def test_a_centers_own_headings_are_used_where_there_are_settings(mobdesk, tmp_path):
    (tmp_path / "team.csv").write_text("Who,Job\nAna,ICCI")
    mobdesk("init")
    with (tmp_path / "app.yaml").open("a") as settings:
        settings.write("\nheadings: {rosters: {Who: Name, Job: Position, Outfit: Team}}\n")
    assert "1 counted" in mobdesk("check", "roster", "team.csv").out
