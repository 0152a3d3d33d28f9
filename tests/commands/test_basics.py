from datetime import datetime

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from commands.registry import load_registry
from storage import listings
from workflows.core.declarations import Command

COMMANDS = load_registry().all(Command)


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_every_example_in_the_help_works(cora, command):
    shown = cora.mob(f"help {command.name}").shown
    for example in command.examples:
        assert f"/mob {example}" in shown
        answer = cora.mob(example)
        if cora.modal:
            cora.close()
        else:
            assert "You typed" not in (answer or cora.told).shown


@pytest.mark.parametrize(
    ("line", "due"),
    [
        ("deadline utf 7/13 2400", "2026-07-16T06:00Z"),
        ("DEADLINE  UTF  1300", "2026-07-16T19:00Z"),
        ("deadline intl 11/2/2026 0900", "2026-10-30T16:00Z"),
        ("deadline intl 8/1/2026 0800 Pacific/Auckland", "2026-07-28T20:00Z"),
    ],
)
def test_deadline_only_calculates(direct, line, due):
    assert datetime.fromisoformat(direct.ask(line)["data"]["due"]) == datetime.fromisoformat(due)
    assert direct.ask("due")["data"]["total"] == 0


def test_id_reads_a_number(direct):
    assert direct.ask("id az cra 231")["data"] == {
        "unit": "AZ-CRA",
        "local": "000231",
        "year": None,
    }


def test_due_is_soonest_first_and_paged(direct):
    for n in range(1, 23):
        direct.ask(f"utf MT-FNF-567 O-{n} received {n}h ago")
    first, second = direct.ask("due")["data"], direct.ask("due page 2")["data"]
    assert (first["total"], first["items"][0]["request"]) == (22, "O-22")
    assert [item["request"] for item in second["items"]] == ["O-2", "O-1"]


def test_find_takes_a_number_an_incident_or_part_of_a_name(direct):
    direct.ask("utf MT-FNF-567 O-1")
    direct.ask("intl AZ-CRA-231 O-1 needed 8/1 0800 traveler Zoë O'Hara")

    def found(text):
        return [match["incident"] for match in direct.ask(f"find {text}")["data"]["matches"]]

    assert found("mt-fnf-567 o1") == found("567") == ["MT-FNF-000567"]
    assert found("O-1") == ["AZ-CRA-000231", "MT-FNF-000567"]
    assert found("ohara, zoe") == ["AZ-CRA-000231"]
    assert found("%") == found("MT-FNF-567 O-2") == []
    assert direct.ask("find zoey ohare")["data"]["suggestions"] == ["zoe ohara"]


def test_an_unknown_unit_or_position_warns_and_suggests_but_never_blocks(direct):
    with direct.runtime.database.write() as db:
        listings.load(db, listings.ListName.UNITS, [listings.Listing("MT-FNF", "Flathead")])
        listings.load(
            db, listings.ListName.POSITIONS, [listings.Listing("DIVS", "Division Supervisor")]
        )
    answer = direct.ask("utf MT-FNG-567 O-1 DIVZ")
    assert answer["ok"] and "mean MT-FNF?" in answer["text"] and "mean DIVS?" in answer["text"]


_WORDS = ["MT-FNF-567", "O-1", "received", "needed", "7/14", "2400", "-1", "99999999999", "extend"]


@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=300,
    suppress_health_check=list(HealthCheck),
)
@given(
    st.sampled_from([v.name for v in COMMANDS]),
    st.lists(st.sampled_from(_WORDS) | st.text(max_size=6), max_size=6),
)
def test_any_line_gets_an_answer_or_a_plain_refusal(direct, command, words):
    assert direct.ask(" ".join([command, *words]))["text"]
