"""Text pasted from an order or an email. Every order here is made up."""

import pytest

from bot.demo.cast import MAIN, OVERHEAD

LABELED = """Incident Name: Cañon Creek
Incident/Project Order Number: MT-FNF-000567
Request Number: O-12
Resource Requested: Division/Group Supervisor (DIVS)
Ordered Date/Time 07/15/26 0930 MDT
Needed Date/Time 07/17/26 0600 MDT
Special needs: must bring a laptop

Request Number: O-13
Position: HECM (T)
Needed Date/Time: ASAP"""
TABLE = """RESOURCE ORDER
Cañon Creek (MT-FNF-000567)
Request Number\tOrdered Date/Time\tFrom\tQty\tResource Requested\tNeeded Date/Time\tDeliver To
O-12\t07/15/26 0930 MDT\tMT-KIC\t1\tDivision Supervisor (DIVS)\t07/17/26 0600 MDT\tICP
O-13\t07/15/26 0935 MDT\tMT-KIC\t1\tTask Force Leader (TFLD)\t07/18/26 0700 MDT\tICP"""
EMAIL = """From: Pat Example <pat@example.gov>
Sent: Wednesday, July 15, 2026 9:41 AM
Subject: O-12 and O-13

Please fill O-12 (DIVS) and O-13 (TFLD) for the Cañon Creek fire, MT-FNF-000567.
We need them by 7/17 0600. Call 406-555-0100."""
LIST = """MT-FNF-000567 Cañon Creek
received 7/15 0930
O-12 thru O-13 hecm
All needed 7/17 0600, ETA 7/16 2000"""
FLAT = (
    "RESOURCE ORDER Incident Name: Cañon Creek Incident Number: MT-FNF-000567 Request Number: O-12 "
    "DIVS Needed Date/Time 07/17/26 0600 MDT Request Number: O-13 TFLD Needed Date/Time 07/18/26 "
    "0700 MDT"
)
NOW = "15T12:00"


@pytest.mark.parametrize(
    ("text", "first", "second", "unused"),
    [
        (LABELED, ("DIVS", "15T09:30", "17T06:00"), ("HECM (T)", NOW, ""), ["laptop", "ASAP"]),
        (TABLE, ("DIVS", "15T09:30", "17T06:00"), ("TFLD", "15T09:35", "18T07:00"), ["ICP"]),
        (EMAIL, ("DIVS", NOW, "17T06:00"), ("TFLD", NOW, "17T06:00"), ["555-0100", "9:41"]),
        (LIST, ("HECM", "15T09:30", "17T06:00"), ("HECM", "15T09:30", "17T06:00"), ["7/16 2000"]),
        (FLAT, ("DIVS", NOW, "17T06:00"), ("TFLD", NOW, "18T07:00"), []),
    ],
    ids=["labeled", "table", "email", "list", "flat"],
)
def test_a_paste_is_previewed_with_what_was_not_used_and_then_started(
    direct, text, first, second, unused
):
    for line in (text, f"utf {text}"):
        preview = direct.terminal.reply_to_line(line)
        assert preview.token and all(words in repr(preview.notice) for words in unused)
    assert direct.ask("due")["data"]["total"] == 0
    items = direct.terminal.run(text)["items"]
    assert [
        (one["position"], one["received"][8:16], (one["needed"] or "")[8:16]) for one in items
    ] == [first, second]
    assert {one["incident_name"] for one in items} == {"Cañon Creek"}


def test_a_paste_with_no_incident_or_a_spent_number_says_so(direct):
    form = direct.terminal.reply_to_form("utf.paste", text="O-1 DIVS\nO-2 TFLD")
    assert "Choose the incident" in form.errors["incident"]
    direct.ask("utf MT-FNF-567 O-13")
    direct.ask("O-13 utf nobody")
    assert "Check O-13" in direct.terminal.reply_to_form("utf.paste", text=TABLE).errors["text"]


def test_a_direct_message_and_the_shortcut_lead_to_the_preview(world, dana):
    dana.dm(EMAIL)
    answer = world.slack.dms(dana.person.id)[-1]
    assert "I found 2 requests" in answer.shown
    dana.click(answer, "Open the form")
    assert "I found 2 requests" in dana.modal.shown
    dana.close()
    dana.shortcut("utf.paste", dana.say(TABLE, MAIN.id))
    assert "I found 2 requests" in dana.send().shown
    dana.send()
    assert "Open: 2" in world.card(OVERHEAD).shown


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        ("O-1 Division/Group Supervisor and O-2, a task force leader", ["DIVS", "TFLD"]),
        ("O-1\nResource Requested: Division Supervisor (T)", ["DIVS (T)"]),
        ("O-1\tMT-KIC\t1\tTask Force Leader Trainee\tICP", ["TFLD (T)"]),
        ("O-1 Task Force Leader Type 9", [""]),
        ("Send a Crew Boss on O-1", ["CRWB"]),
        ("O-1 Task Force Leader (DIVS)", ["DIVS"]),
        ("O-1 reports to the Division Supervisor\nPat Example, Aircraft Dispatcher", [""]),
    ],
)
def test_a_position_may_be_spelled_out(direct, text, positions):
    started = direct.terminal.send_form("utf.paste", text=text, incident="MT-FNF-567")
    assert [one["position"] for one in started["items"]] == positions
