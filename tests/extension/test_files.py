"""Assignments in and out by file. Everyone here is made up."""

from datetime import date

import pytest

from standards.findings import Refused
from storage.files import write_csv, write_json, write_xlsx
from tests.support.extensions import OTHER_ORDER, ExtensionDispatcher
from workflows.assignments.import_export.importer import IMPORTER
from workflows.assignments.import_export.rows import EXPORTER
from workflows.assignments.queries import assignments
from workflows.core.files.declarations import ExportScope
from workflows.core.files.import_engine import load

HEAD = "Incident Number,Request Number,Name,First Work Day,Last Work Day,Return Travel\n"


def loaded(dispatcher, content):
    with dispatcher.context(writes=True) as ctx:
        return load(ctx, IMPORTER, content, "board.csv")


def exported(dispatcher, write=write_csv):
    with dispatcher.context(writes=True) as ctx:
        return write(EXPORTER.sheet(ctx, ExportScope()))


def states(dispatcher):
    with dispatcher.context(writes=True) as ctx:
        return [record.state for record in assignments(ctx)]


def test_a_board_loads_with_each_kind_told_from_its_request(dispatcher):
    rows = "MT-FNF-567,O-7,Ana Peña,7/4/2026,7/17/2026,\nMT-FNF-567,C-2,Ridge IHC,6/28,7/11,7/12\n"
    assert loaded(dispatcher, HEAD + rows).new.count == 2
    ana, crew = states(dispatcher)
    assert (ana.resource, ana.status, ana.length) == ("person", "assigned", 14)
    assert (crew.resource, crew.available_on) == ("crew", date(2026, 7, 16))
    assert not loaded(dispatcher, HEAD + rows).changes_anything


def test_what_is_exported_imports_again_unchanged_here_or_in_an_empty_store(
    dispatcher, make_world, tmp_path
):
    dispatcher.send_form("cancel", dispatcher.track(), reason="=Typo\nin it")
    dispatcher.sign(
        dispatcher.extend(long := dispatcher.track(position="DIVS (T)", employment="ad"), added="9")
    )
    dispatcher.send_form("release", long, last_day="7/18")
    dispatcher.send_form(
        "release", team := dispatcher.track_team(request="O-1"), last_day="7/15", home="7/16"
    )
    dispatcher.send_form(
        "rest", team, available_on="7/20", authority="nmac", who="Lee", reason="PL 5"
    )
    dispatcher.send_form(
        "release", dispatcher.track(name="Zoë", request="", remote=True), last_day="7/9"
    )
    late = dispatcher.track(name="Late", first_day="6/10", home_unit="MT-LNF")
    dispatcher.send_form("release", late, last_day="7/14", home="7/15", reason="On paper")
    dispatcher.send_form(
        "reassign", dispatcher.track_team(name="Moved"), **OTHER_ORDER, mission="fema"
    )
    for write in (write_csv, write_xlsx, write_json):
        plan = loaded(dispatcher, exported(dispatcher, write))
        assert (plan.unchanged, plan.changes_anything, plan.remarks) == (6, False, {})
    other = ExtensionDispatcher(make_world(f"sqlite:///{tmp_path / 'other.db'}", slack=False))
    loaded(other, exported(dispatcher, write_xlsx))
    assert exported(other) == exported(dispatcher)


def test_a_newer_file_releases_and_a_stale_one_never_reopens(dispatcher):
    stale, newer = (f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,{end}" for end in (",", "7/14,7/15"))
    one = dispatcher.track()
    assert loaded(dispatcher, newer).changed.count == 1
    assert not loaded(dispatcher, stale).changes_anything
    assert dispatcher.world.state(one).home == date(2026, 7, 15)


def test_a_file_does_not_extend_what_is_tracked_or_undo_a_reassignment(dispatcher):
    dispatcher.send_form("reassign", dispatcher.track(), **OTHER_ORDER)
    plan = loaded(dispatcher, f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,7/24,")
    assert not plan.changes_anything and "length" in next(iter(plan.remarks.values())).lines[0]


def test_a_file_from_before_an_extension_does_not_release(dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    assert not loaded(dispatcher, f"{HEAD}MT-FNF-567,O-7,Sam Okafor,7/4,7/17,7/18").changes_anything
    assert dispatcher.world.state(one).length == 21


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
def test_one_bad_row_is_named_and_nothing_is_loaded(dispatcher, row, cause):
    with pytest.raises(Refused, match=f"Row 3.*{cause}"):
        loaded(dispatcher, f"{HEAD}MT-FNF-567,O-7,Ana,7/4,,\nMT-FNF-567,{row}")
    assert states(dispatcher) == []
