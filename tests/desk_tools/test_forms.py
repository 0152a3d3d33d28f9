import io

import pytest
from pypdf import PdfReader

from bot.demo.cast import MAIN, OVERHEAD

ORDER = {
    "incident": "MT-FNF-567",
    "catalog": "O",
    "request": "o12",
    "resource": "DIVS",
    "needed": "7/17 0600",
    "deliver_to": "mso",
    "ordered_by": "Lee, ICP",
    "code": "p8h9",
    "location": "Spotted Bear",
    "phone": "406-555-0100",
    "agency": "USFS",
    "office": "Expanded",
}
FLIGHT = {
    "incident": "MT-FNF-567",
    "reason": "No seats",
    "origin": "mso",
    "stops": "boi rdm",
    "ready": "7/16 0900",
    "passengers": "Ana Peña 150 45\nRidge Crew x20 3,700 1,400",
    "cargo": "Saws, 8 cu ft, 120 lb",
    "weighed": True,
    "manager": "Ana Peña",
    "requester": "Lee",
    "phone": "406-555-0100",
    "code": "P8H9",
}
DEMOB = {
    "incident": "MT-FNF-567",
    "request": "O-12",
    "traveler": "Ana Peña",
    "available": "7/18 1200",
    "jetport": "mso",
    "home_jetport": "rdm",
    "destination": "Bend",
    "zone": "America/Los_Angeles",
    "legs": "mso 1500 slc 1630 Delta 1234\nSLC 1930 to RDM 2030 Delta 0988",
    "drive_home": "90 min",
    "cost": "412.6",
    "locator": "ABC123",
    "code": "P8H9",
    "phone": "406-555-0100",
}
FORMS = {"manual-order": ORDER, "flight-request": FLIGHT, "demob-worksheet": DEMOB}
AIRCRAFT = {"catalog": "A", "request": "A-1"}
SUPPLY = {"catalog": "S", "request": "S-1", "resource": "0606 canteen", "quantity": "10 ea"}


def submit(world, kind, **changes):
    values = FORMS[kind] | changes
    return world.terminal.reply_to_form(f"{kind}.start", **values)


def words(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


@pytest.mark.parametrize(
    ("kind", "changes", "field", "cause"),
    [
        ("manual-order", {"needed": "ASAP"}, "needed", "ASAP"),
        ("manual-order", {"request": "E-1"}, "request", "not a number for overhead"),
        ("manual-order", {"resource": "3 DIVS"}, "resource", "own request number"),
        ("manual-order", {"phone": "555-0100"}, "phone", "area code"),
        ("manual-order", AIRCRAFT, "coordinates", "aircraft or radios"),
        ("manual-order", {"catalog": "E", "request": "E-1"}, "billing", "billing address"),
        ("manual-order", {"catalog": "C", "request": "C-1"}, "crew_needs", "needed"),
        ("manual-order", SUPPLY | {"quantity": "10"}, "quantity", "unit of issue"),
        ("manual-order", SUPPLY | {"resource": "canteen"}, "resource", "NFES"),
        ("flight-request", {"passengers": "Ana Peña 150"}, "passengers", "baggage weight"),
        ("flight-request", {"passengers": "Ana Peña 45 150"}, "passengers", "comes first"),
        ("flight-request", {"passengers": "Ana Peña 150 66"}, "passengers", "1 lb over"),
        ("flight-request", {"passengers": "Crew x20 3901 1400"}, "passengers", "1 lb over"),
        ("flight-request", {"manager": ""}, "manager", "flight manager"),
        ("flight-request", {"aircraft": "large", "cargo": "Lithium packs 9"}, "cargo", "Lithium"),
        ("demob-worksheet", {"legs": "MSO 1500 SLC"}, "legs", "a time for each end"),
        ("demob-worksheet", {"legs": "MSO 7/18 0900 RDM 1100"}, "legs", "cannot leave before"),
        ("demob-worksheet", {"legs": "MSO 1500 RDM 1330"}, "legs", "arrives before it leaves"),
        ("demob-worksheet", {"means": "vehicle", "legs": "ICP 1200 Bend 2130"}, "legs", "wheel"),
    ],
)
def test_what_the_standards_require_is_refused_at_its_field(direct, kind, changes, field, cause):
    assert cause in submit(direct, kind, **changes).errors[field]


@pytest.mark.parametrize(
    ("kind", "changes", "warning"),
    [
        ("flight-request", {"weighed": False}, "estimates"),
        ("flight-request", {"stops": "BOI, RDM, Moses Lake"}, "2 drop-offs"),
        ("flight-request", {"aircraft": "large", "purpose": "demobilization"}, "48 hours"),
        ("flight-request", {"passengers": "Jumper 180 120", "exempt": True}, "55 lb over"),
        ("demob-worksheet", {"drive_home": "91m"}, "after 2200"),
    ],
)
def test_what_they_only_prefer_warns_and_is_printed(direct, kind, changes, warning):
    reply = submit(direct, kind, **changes)
    [said] = reply.data["warnings"]
    assert warning in said and warning in words(reply.files[0].content)


@pytest.mark.parametrize(
    ("kind", "changes", "printed"),
    [
        ("manual-order", SUPPLY, ["MT-FNF-000567", "10 ea", "P8H9", "Fri 7/17/2026 0600 MDT"]),
        (
            "manual-order",
            AIRCRAFT | {"coordinates": "45.5 -117.25", "air_contact": "AA-2 122.925"},
            ["45° 30.000' N", "117° 15' 00\" W", "CONTROLLED UNCLASSIFIED"],
        ),
        ("flight-request", {}, ["Ana Peña", "5,415 lb", "3,850", "Thu 7/16/2026 0700 MDT"]),
        ("demob-worksheet", {}, ["$412.60", "2030 PDT", "Sat 7/18/2026 2200 PDT", "Delta 0988"]),
    ],
)
def test_the_pdf_holds_what_was_typed_and_worked_out(direct, kind, changes, printed):
    reply = submit(direct, kind, **changes)
    text = words(reply.files[0].content)
    assert [one for one in printed if one not in text] == [] and "warnings" not in reply.data


@pytest.mark.parametrize("kind", FORMS)
def test_a_form_opened_to_correct_holds_exactly_what_was_filed(direct, kind):
    filed = submit(direct, kind).data["id"]
    fields = direct.terminal.form_fields("correct", filed)
    values = {name: field.value for name, field in fields.items()}
    reply = direct.terminal.reply_to_form("correct", filed, **values)
    assert "Nothing is different" in reply.notice[0].text


def test_a_manual_order_is_made_corrected_and_later_entered_in_iroc(world, dana):
    dana.mob("form resourse order mt-fnf-567 o12")
    typed = {
        "Resource requested": "DIVS",
        "Needed": "7/17 0600",
        "Deliver to": "mso",
        "Who gave you the order": "Lee",
        "Financial code": "p8h9",
        "Incident location": "Spotted Bear",
        "Incident or dispatch phone": "406 555 0100",
        "Jurisdiction": "USFS",
        "Ordering office": "Expanded",
    }
    assert "does not place the order" in dana.send(typed).shown
    dana.close()
    card = world.card(OVERHEAD)
    dana.click(card, "Correct")
    dana.send({"Deliver to": "gpi"})
    dana.close()
    assert any("Deliver to from MSO to GPI" in line for line in world.history(card))
    pdfs = [file for reply in world.slack.thread(card) for file in reply.files]
    assert len(pdfs) == 2 and "Revision 2" in words(pdfs[1].content)
    assert "Manual resource order" in dana.mob("brief").shown
    dana.click(card, "Entered in IROC")
    assert "Manual resource order" not in dana.mob("brief").shown
    dana.click(card, "Another")
    assert "already has" in dana.send(typed | {"Request number": "O-12"}).errors["Request number"]
    dana.close()
    dana.mob("form order MT-FNF-567 E-1")
    assert "P8H9" in dana.modal.shown and "Billing address" in dana.modal.labels


def test_a_number_returned_utf_cannot_be_ordered_by_hand(world, dana):
    dana.mob("utf MT-FNF-567 E-1")
    dana.click(world.card(MAIN), "UTF")
    dana.send({"Reason": "None free"})
    refused = submit(world, "manual-order", catalog="E", request="E-1", billing="Box 1")
    assert "UTF" in refused.errors["request"]
