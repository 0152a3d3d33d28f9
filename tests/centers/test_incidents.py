"""Renaming an incident, and merging two that are one."""

import pytest

from bot.demo.cast import CORA, DANA, MAIN, OVERHEAD
from standards.identifiers import read_incident
from storage import incidents
from tests.support.actors import NotDone
from tests.support.centers import KIC, THREE_CENTERS

INVENTED = "MT-FNF-567-CANON-CREEK"
MERGE = f"incident merge {INVENTED} into MT-FNF-567 because it was misread"


def start_clock(world, number, request, name="", center=None):
    """Start a clock on an incident, however odd its number, as an older store may hold."""
    with world.context(writes=True) as ctx:
        incidents.enter(ctx.db, read_incident(f"2026-{number}"), name)
    return world.person(DANA, center).run(f"utf 2026-{number} {request}")


def found(world, text, center=None):
    matches = world.ask(f"find {text}", center=center)["data"]["matches"]
    return [(match["incident"], match.get("request")) for match in matches]


def test_a_rename_redraws_the_cards_and_is_logged(world, dana):
    start_clock(world, "MT-FNF-567", "O-1", "Canyon Crek")
    dana.mob("incident rename canyon crek to Cañon Creek")
    dana.send({"Why": "typo"})
    assert "Cañon Creek" in world.card(OVERHEAD).shown
    assert "renamed Canyon Crek (MT-FNF-000567) to Cañon Creek: typo" in dana.mob("log today").shown


@pytest.mark.stores("sqlite", "postgresql")
def test_a_merge_moves_every_centers_records_and_the_old_number_follows(make_world):
    world = make_world(slack=False, **THREE_CENTERS)
    cora = world.person(CORA, "ID-NIC")
    start_clock(world, "MT-FNF-567", "O-1", "Cañon Creek", "ID-NIC")
    clock = start_clock(world, INVENTED, "O-11", center=KIC)
    cora.send_form("log.write", incident=f"2026-{INVENTED}", entry="Road closed")
    preview = cora.reply_to_line(MERGE)
    assert "1 card" in str(preview.notice)
    assert found(world, "O-11", KIC) == [(INVENTED, "O-11")]

    assert cora.run(MERGE)["moved"] == 1
    assert found(world, f"{INVENTED} O-11", KIC) == [("MT-FNF-000567", "O-11")]
    again = world.person(DANA, KIC).run("utf MT-FNF-567 O-11")
    assert (again["id"], again["due"]) == (clock["id"], clock["due"])
    assert cora.run(f"utf 2026-{INVENTED} O-12")["incident"] == "MT-FNF-000567"
    assert "Road closed" in str(cora.reply_to_line("log show MT-FNF-567").blocks)
    exported = cora.reply_to_line("export log MT-FNF-567 csv").files[0].content.decode()
    assert [row for row in exported.splitlines() if "Road closed" in row and "000567" in row]
    with pytest.raises(NotDone, match="Both are"):
        cora.run(MERGE)

    cora.run("incident merge MT-FNF-567 into MT-FNF-576 because the digits were swapped")
    assert found(world, f"{INVENTED} O-11", KIC) == [("MT-FNF-000576", "O-11")]
    assert len(found(world, "canon creek")) == 2


def test_a_request_on_both_sides_stops_the_merge(direct):
    start_clock(direct, "MT-FNF-567", "O-11")
    start_clock(direct, INVENTED, "O-11")
    with pytest.raises(NotDone, match="O-11 at ID-NIC is on both"):
        direct.person(CORA).run(MERGE)
    assert len(found(direct, "O-11")) == 2


def test_a_merge_does_not_put_a_spent_number_on_an_open_request(make_world):
    world = make_world(slack=False, **THREE_CENTERS)
    national = world.person(CORA, "ID-NIC")
    spent = start_clock(world, "MT-FNF-567", "O-11", center="ID-NIC")
    national.send_form("utf", spent["id"], reason="None to be had")
    start_clock(world, INVENTED, "O-11", center=KIC)
    with pytest.raises(NotDone, match=f"Open at {KIC} .*Returned UTF at ID-NIC"):
        national.run(MERGE)
    world.person(DANA, KIC).run(f"utf 2026-{INVENTED} O-11 renumber O-12 because it was misread")
    assert national.run(MERGE)["moved"] == 1


def test_only_a_coordinator_merges(direct):
    start_clock(direct, INVENTED, "O-11")
    with pytest.raises(NotDone, match="Only a coordinator"):
        direct.person(DANA).run(MERGE)


def test_the_likely_merges(direct):
    real = {"ID-SCF-123": "Moose", "MT-FNF-567": "Cañon Creek", "OR-WIF-12": "Cedar 2"}
    real |= {"ID-SCF-132": "Moose", "AZ-TNF-H2B4": "", "CA-ANF-7": ""}
    odd = [INVENTED, "MO-OSE-FIRE", "CA-NON-CRK", "CE-DAR-2", "EL-KINS-FIRE", "ID-BOF-9-PINE"]
    for number, name in (real | dict.fromkeys(odd, "")).items():
        start_clock(direct, number, "O-1", name)
    merges = {one["incident"]: one["into"] for one in direct.ask("incident")["data"]["merges"]}
    assert merges.pop("MO-OSE-FIRE") in ("ID-SCF-000123", "ID-SCF-000132")
    assert merges == {
        INVENTED: "MT-FNF-000567",
        "CA-NON-CRK": "MT-FNF-000567",
        "CE-DAR-000002": "OR-WIF-000012",
        "EL-KINS-FIRE": None,
        "ID-BOF-9-PINE": "ID-BOF-000009",
        "ID-SCF-000132": "ID-SCF-000123",
    }


def test_a_coordinator_is_told_once_and_merges_from_the_notice(world, cora):
    start_clock(world, INVENTED, "O-11")
    world.restart()
    world.restart()
    (notice,) = world.notices(MAIN)
    cora.click(notice, "Merge…")
    assert "cannot be undone" in cora.send({"Why": "It was misread"}).shown
    assert "You merged" in cora.send().shown
    assert INVENTED not in world.card(OVERHEAD).text
