"""Everyone here is made up."""

import pytest

from bot.demo.cast import DANA, OVERHEAD
from tests.support.actors import NotDone
from workflows.assignments.api import TRACK

SAM = "name MT-FNF-567 O-14 DIVS for Okafor, Sam from MT-MDC as ad confirmed with Sam"
DEMOB = {
    "incident": "MT-FNF-567",
    "available": "7/18 1200",
    "means": "vehicle",
    "destination": "Bend",
    "phone": "406-555-0100",
}


@pytest.mark.stores("sqlite")
def test_a_known_persons_center_is_said_and_can_be_changed(world, dana):
    dana.run(SAM)
    dana.send_form("cancel", 1, reason="Not needed")
    dana.mob("name MT-FNF-567 O-15")
    form = dana.fill({"Name": "sam okafor", "Position": "DIVS"})
    assert "Current dispatch center" not in form.labels and "Funding" not in form.labels
    assert 'center is "MT-MDC"' in form.shown and 'Funding is "Suppression"' in form.shown
    dana.send({"Availability confirmed with": "Sam", "Current dispatch center": "ID-BDC"})
    dana.close()
    dana.click(world.card(OVERHEAD, "O-15"), "Placed just now")
    (found,) = world.ask("find MT-FNF-567 O-15")["data"]["matches"]
    assert found["status"] == "open"
    assert (found["dispatch_center"], found["employment"]) == ("ID-BDC", "ad")


def test_a_line_never_uses_a_remembered_answer_unseen_or_for_a_similar_name(direct):
    dana = direct.person(DANA)
    dana.run(SAM)
    known = dana.reply_to_line("name MT-FNF-567 O-15 DIVS for Sam Okafor")
    assert any("MT-MDC" in field.lead for field in known.fields)
    similar = dana.reply_to_line("name MT-FNF-567 O-15 DIVS for Samuel Okafor")
    assert "dispatch_center" in [field.name for field in similar.fields]


def test_the_worksheet_knows_a_tracked_traveler_and_the_incidents_code(direct):
    dana = direct.person(DANA)
    with pytest.raises(NotDone, match="traveler's name"):
        dana.send_form("demob-worksheet.start", **DEMOB, request="O-1", code="P8H9")
    dana.send_form("demob-worksheet.start", **DEMOB, request="O-1", traveler="Bo Li", code="P8H9")
    order = {"incident": "MT-FNF-567", "request": "O-2"}
    dana.send_form(TRACK.name, **order, name="Ana Peña", first_day="7/10")
    form = dana.reply_to_line("form demob MT-FNF-567 O-2")
    assert not {"traveler", "code"} & {field.name for field in form.fields}
    assert any("Ana Peña" in field.lead and "P8H9" in field.lead for field in form.fields)
    assert "Ana Peña" in dana.send_form("demob-worksheet.start", **DEMOB, request="O-2")["title"]
    with pytest.raises(NotDone, match="Financial code is needed"):
        elsewhere = DEMOB | {"incident": "MT-FNF-568"}
        dana.send_form("demob-worksheet.start", **elsewhere, request="O-3", traveler="Cy Lund")
