"""Assignments in and out by file. Everyone here is made up."""

from datetime import date

import pytest

from bot.demo.cast import DANA
from standards.findings import Refused
from storage.files import write_csv, write_json, write_xlsx
from tests.extension.kit import ELSEWHERE, Center
from tests.harness import NOW, open_office
from workflows.core.transfers import Scope
from workflows.extension.transfers import EXPORTER, IMPORTER
from workflows.extension.whereabouts import assignments
from workflows.imports.loading import load

HEAD = "Incident Number,Request Number,Name,First Work Day,Last Work Day,Return Travel\n"


def loaded(center, content):
    with center.desk(DANA) as desk:
        return load(desk, IMPORTER, content, "board.csv")


def exported(center, write=write_csv):
    with center.desk(DANA) as desk:
        return write(EXPORTER.sheet(desk, Scope()))


def states(center):
    with center.desk(DANA) as desk:
        return [record.state for record in assignments(desk)]


def test_a_board_loads_with_each_kind_told_from_its_request(center):
    rows = "MT-FNF-567,O-7,Ana Peña,7/4/2026,7/17/2026,\nMT-FNF-567,C-2,Ridge IHC,6/28,7/11,7/12\n"
    assert loaded(center, HEAD + rows).new.count == 2
    ana, crew = states(center)
    assert (ana.resource, ana.status, ana.length) == ("person", "assigned", 14)
    assert (crew.resource, crew.available_on) == ("crew", date(2026, 7, 16))
    assert not loaded(center, HEAD + rows).changes_anything


def test_what_is_exported_imports_again_unchanged_here_or_in_an_empty_store(center, tmp_path):
    center.form(DANA, "cancel", center.track(), reason="=Typo\nin it")
    center.sign(
        center.extend(long := center.track(position="DIVS (T)", employment="ad"), added="9")
    )
    center.form(DANA, "release", long, last_day="7/18")
    center.form(DANA, "release", team := center.team(request="O-1"), last_day="7/15", home="7/16")
    center.form(DANA, "rest", team, available_on="7/20", authority="nmac", who="Lee", reason="PL 5")
    center.form(DANA, "release", center.track(name="Zoë", request="", remote=True), last_day="7/9")
    late = center.track(name="Late", first_day="6/10", home_unit="MT-LNF")
    center.form(DANA, "release", late, last_day="7/14", home="7/15", reason="On paper")
    center.form(DANA, "reassign", center.team(name="Moved"), **ELSEWHERE, mission="fema")
    for write in (write_csv, write_xlsx, write_json):
        plan = loaded(center, exported(center, write))
        assert (plan.unchanged, plan.changes_anything, plan.remarks) == (6, False, {})
    office = open_office(f"sqlite:///{tmp_path / 'other.db'}", lambda: NOW)
    loaded(other := Center(office), exported(center, write_xlsx))
    assert exported(other) == exported(center)
    office.database.close()


def test_a_newer_file_releases_and_a_stale_one_never_reopens(center):
    stale, newer = (f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,{end}" for end in (",", "7/14,7/15"))
    one = center.track()
    assert loaded(center, newer).changed.count == 1
    assert not loaded(center, stale).changes_anything
    assert center.state(one).home == date(2026, 7, 15)


def test_a_file_does_not_extend_what_is_tracked_or_undo_a_reassignment(center):
    center.form(DANA, "reassign", center.track(), **ELSEWHERE)
    plan = loaded(center, f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,7/24,")
    assert not plan.changes_anything and "length" in next(iter(plan.remarks.values())).lines[0]


def test_a_file_from_before_an_extension_does_not_release(center):
    center.sign(center.extend(one := center.track()))
    assert not loaded(center, f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,7/17,7/18").changes_anything
    assert center.state(one).length == 21


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("O-1,Lee,,,", "no first work day"),
        ("O-1,Lee,7/1,7/31,", "30 days at most"),
        ("O-1,Lee,7/4,7/1,", "before day 1"),
        ("O-1,Lee,7/1,7/14,7/13", "before the last work day"),
        ("A-1,Tanker 12,7/1,,", "no length limit"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_loaded(center, row, cause):
    with pytest.raises(Refused, match=f"Row 3.*{cause}"):
        loaded(center, f"{HEAD}MT-FNF-567,O-7,Ana,7/4,,\nMT-FNF-567,{row}")
    assert states(center) == []
