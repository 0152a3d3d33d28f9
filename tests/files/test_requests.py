from datetime import UTC, datetime

import pytest

from bot.demo.cast import MAIN, OVERHEAD
from standards.findings import Refused
from storage import reminders
from storage.records import column
from tests.support.reports import HEAD, POSITIONS, REPORT, UNITS, listed, load, row, tally
from workflows.requests.import_export.importer import MISSING, OVERRULED


def statuses(world):
    return {one["request"]: one["status"] for one in listed(world)}


def test_a_report_starts_the_clocks_of_its_open_requests(direct):
    assert tally(load(direct, REPORT)) == (4, 0, 0)
    assert statuses(direct) == {"O-21": "open", "O-22": "can-fill", "E-9.2": "filled", "A-3": "utf"}
    (due,) = direct.ask("due")["data"]["items"]
    assert (due["incident"], due["due"]) == ("ID-BOF-000410", "2026-07-16T14:00:00-06:00")
    assert not direct.ask("utf NM-GNF-77 A-3")["ok"]


def test_a_report_as_a_person_saved_it_is_the_same_report(direct):
    load(direct, REPORT)
    saved = (
        "Overhead – pending\r\n\r\nREQ #;Inc Number;Inc Name;Catalog Item;Date/Time Received;"
        "Need Date;Req Status;Initials\r\n"
        "o21;2026-IDBOF-000410;Piñon Flat;divs;7/14/26 2:00 PM;17-Jul-2026 06:00;pending;xx\r\n"
        "O-022 ;id-bof-410;Piñon Flat;HECM(t);2026-07-15 00:00;;CAN FILL;\r\n"
        "A-3;NM-GNF-77;;Helicopter (HE2S);0815 7/12/2026;7/13/2026 1200 MDT;Unable to Fill;\r\n"
    )
    plan = load(direct, saved.encode("cp1252"))
    assert (tally(plan), plan.remarks) == ((0, 0, 3), {})
    assert plan.notes == ["Ignored columns: Initials."]


def test_loading_twice_changes_nothing_and_logs_nothing(direct):
    load(direct, REPORT)
    before = listed(direct), listed(direct, "log")
    assert tally(load(direct, REPORT)) == (0, 0, 4)
    assert (listed(direct), listed(direct, "log")) == before


def test_one_bad_row_loads_nothing_and_every_bad_row_is_named(direct):
    with pytest.raises(Refused) as refusal:
        load(direct, REPORT + row("O-30", needed="ASAP") + row("O-31", "Maybe") + row(status="UTF"))
    for said in ('Row 6, column "Needed": ASAP', 'Row 7, column "Status"', "also in row 2"):
        assert said in str(refusal.value)
    assert listed(direct) == listed(direct, "incidents") == listed(direct, "log") == []


def test_a_row_given_twice_counts_once(direct):
    assert tally(load(direct, HEAD + row() + row())) == (1, 0, 0)


def test_a_long_report_is_saved_and_reconciled_whole(direct):
    load(direct, HEAD + "".join(row(f"O-{n}") for n in range(1, 121)))
    assert direct.ask("due")["data"]["total"] == 120
    newer = HEAD + "".join(row(f"O-{n}", "Filled") for n in range(1, 120))
    assert tally(load(direct, newer)) == (0, 119, 0)
    assert [one["request"] for one in direct.ask("due")["data"]["items"]] == ["O-120"]
    assert listed(direct)[0]["received"] == "2026-07-14T14:00:00-06:00"


def test_a_newer_report_stops_filled_clocks_and_only_lists_what_is_missing(world, dana):
    dana.mob("utf ID-BOF-410 O-21 received 7/14 1400")
    dana.mob("utf ID-BOF-410 O-40 received 7/15 0800")
    plan = load(world, HEAD + row(status="Filled"))
    assert plan.remarks[MISSING].lines == ["O-40 · ID-BOF-000410"]
    world.advance(hours=40)
    card = world.card(OVERHEAD, "O-21")
    assert "Filled" in card.shown and "from Open to Filled (report.csv)" in world.history(card)[-1]
    (reminder,) = world.reminders(OVERHEAD)
    assert "O-40" in reminder.shown and "O-21" not in reminder.shown


def test_an_import_posts_one_summary_and_no_cards_and_its_clocks_remind(world):
    load(world, REPORT)
    world.advance(hours=3)
    assert ["4 new" in notice.shown for notice in world.notices(MAIN)] == [True]
    assert not world.cards(OVERHEAD) and "O-21" in world.reminders(OVERHEAD)[0].shown


@pytest.mark.parametrize("here", ["Can fill", "Filled", "UTF", "Canceled"])
def test_a_stale_file_never_reopens(direct, here):
    load(direct, HEAD + row(status=here))
    before = listed(direct)
    plan = load(direct, HEAD + row(status="Open"))
    assert "here, Open in the file" in plan.remarks[OVERRULED].lines[0]
    assert listed(direct) == before


def test_a_file_never_overrules_a_persons_undo_or_correction(world, dana):
    dana.mob("utf ID-BOF-410 O-21 received 7/14 1400")
    load(world, HEAD + row(status="Filled"))
    world.bot.settle()
    dana.click(world.card(OVERHEAD), "Undo")
    dana.click(world.card(OVERHEAD), "Correct a time")
    dana.send({"Received": "7/14 1500"})
    plan = load(world, HEAD + row(status="Filled", needed="7/20/2026 0600"))
    (request,) = listed(world)
    assert (request["status"], request["received"][11:16]) == ("open", "15:00")
    assert request["needed"].startswith("2026-07-20") and plan.remarks[OVERRULED].count == 1


def test_a_changed_time_moves_the_deadline_and_a_blank_erases_nothing(direct):
    load(direct, REPORT)
    assert tally(load(direct, HEAD + row(received="7/14/2026 1600", status=""))) == (0, 1, 0)
    (due,) = direct.ask("due")["data"]["items"]
    assert (due["due"], due["position"]) == ("2026-07-16T16:00:00-06:00", "DIVS")


def test_a_number_that_repeats_in_another_year_is_another_incident(direct):
    report = HEAD + "".join(
        row(request, "Filled", f"{day} 1400")
        for request, day in [("O-1", "7/1/2024"), ("O-1", "12/30/2025"), ("O-2", "1/2/2026")]
    )
    load(direct, report)
    assert [one["year"] for one in listed(direct)] == [2024, 2025, 2025]
    assert tally(load(direct, report)) == (0, 0, 3)
    load(direct, HEAD + row("O-3", received="1/5/2026 0900"))
    assert listed(direct)[-1]["year"] == 2025


def test_a_file_is_still_the_same_file_long_after(direct):
    load(direct, HEAD + row("O-1", "Filled", "12/30/2025 1400"))
    load(direct, january := HEAD + row("O-2", "Filled", "1/2/2026 1400"))
    direct.restart(days=100)
    assert tally(load(direct, january)) == (0, 0, 1)


def test_doubtful_codes_and_times_are_kept_with_a_remark(direct):
    load(direct, UNITS, "units")
    load(direct, POSITIONS, "positions")
    plan = load(
        direct,
        HEAD + 'ID-ZZG-1,,O-1,DIVZ,8/7/2026 1400,,\nID-ZZF-1,,E-1,"Engine, Type 3",7/1/2026 1400,,',
    )
    assert [tally.lines for tally in plan.remarks.values()] == [
        ["Row 2: O-1, Fri 8/7 1400 MDT"],
        ["ID-ZZG. Did you mean ID-ZZF?"],
        ["DIVZ. Did you mean DIVS?"],
    ]
    assert listed(direct)[1]["position"] == "Engine, Type 3"


def test_a_center_maps_its_own_headings(make_world):
    own = {"headings": {"requests": {"Order": "Request Number", "Logged": "Received"}}}
    world = make_world(slack=False, center=own)
    assert tally(load(world, "Incident,Order,Logged\nID-BOF-1,O-1,7/14/26 1400")) == (1, 0, 0)


def test_a_code_that_the_glossary_knows_counts_as_listed(direct):
    load(direct, "code,title\nHRSP,Human Resource Specialist\n", "positions")
    rows = "ID-BOF-410,,O-1,THSP,7/14/2026 1400\nID-BOF-410,,O-2,HRSQ,7/14/2026 1400\n"
    (remark,) = load(direct, HEAD + rows).remarks.values()
    assert remark.lines == ["HRSQ. Did you mean HRSP?"]
    assert "not in the list" not in str(direct.ask("utf ID-BOF-410 O-3 THSP"))


def test_a_long_report_is_stored_as_a_short_one_is(direct):
    """From 50 rows on, values are bound by another path."""
    numbers = [f"O-{n}" for n in range(1, 61)]
    load(direct, HEAD + "".join(map(row, numbers)))
    load(direct, HEAD + "".join(row(number, "Filled") for number in numbers[:55]))
    load(direct, HEAD + row("O-61"))
    with direct.context() as ctx:
        due = column.due_at == datetime(2026, 7, 16, 20, tzinfo=UTC)
        assert [r.request for r in ctx.records.where(due)] == [*numbers[55:], "O-61"]
        assert list(reminders.count_by_center(ctx.db).values()) == [6]
