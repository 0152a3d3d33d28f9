"""One whole day at the demo's center, typed as a tired person types. All of it is made up."""

import io

import pytest
from pypdf import PdfReader

from bot.demo.cast import (
    ALMA,
    BEN,
    CORA,
    DANA,
    INTERNATIONAL,
    IVAN,
    MAIN,
    OPENS,
    OVERHEAD,
    SAM,
    TEAMS,
    THREE_CENTERS,
)
from bot.demo.runner import all_scenes
from bot.demo.script import Script
from tests.support.rosters import SEVEN, rows

REPORT = """Pending requests

Req #;Inc Number;Catalog Item;Date/Time Received;Req Status
e96;az-cra-231;ENG3;7/14/26 8:15 AM;Filled
o-50;AZ-CRA-231;divs;7/13/26 11:00 AM;Pending
"""


def do(person, on, label, values=None):
    """Press a button, send its form and confirm its preview, if it has them. Gives what shows."""
    person.click(on, label)
    return finish(person, values)


def submit_label(person):
    return person.modal and person.modal.definition.get("submit", {}).get("text")


def finish(person, values=None):
    if submit_label(person):
        person.send(values)
    if submit_label(person) == "Confirm":
        person.send()
    if not (shown := person.modal):
        return ""
    assert not submit_label(person), (shown.errors, shown.shown)
    person.close(everything=True)
    return shown.shown


class Day:
    def __init__(self, world):
        self.world = world
        self.dana, self.ben, self.cora, self.ivan, self.alma, self.sam = map(
            world.person, (DANA, BEN, CORA, IVAN, ALMA, SAM)
        )

    def hand_over(self, off_going, on_coming, problem):
        do(off_going, off_going.mob("BRIEF"), "Add notes and hand over", {"Problems": problem})
        briefing = self.world.card(MAIN, problem)
        do(on_coming, briefing, "Acknowledge briefing")
        assert on_coming.name in briefing.shown
        return briefing.shown

    def load_a_report(self):
        self.dana.mob("import  requests")
        said = finish(self.dana, {"File": ("pending.csv", REPORT.encode("cp1252"))})
        assert "1 new, 1 changed" in said
        assert (
            "Undo"
            in self.world.card(MAIN, "ENG3 · Juniper Flat (AZ-CRA-000231)\nUTF clock").buttons
        )

    def chase_a_utf(self):
        self.world.advance(hours=1)
        digest = self.world.reminders(OVERHEAD)[-1]
        assert digest.pings == {CORA.id} and "O-11" in digest.shown and "O-50" in digest.shown
        self.dana.mob("utf cañon creek o11 can fill")
        do(self.dana, self.dana.mob("find juniper o50"), "UTF", {"Reason": "No DIVS free"})
        do(self.dana, self.dana.told, "Reorder", {"New request number": "o 51"})
        assert "Reorder of\nO-50" in self.world.card(OVERHEAD, "O-51 DIVS").shown

    def place_a_name_request(self):
        line = "name az cra 231 o52 sofc for quill, pat from mtmdc as federal confirmed with Pat"
        do(self.dana, self.dana.mob(line), "Mark placed", {"Sending area's reviewer": SAM.id})
        do(self.sam, self.world.card(SAM, "O-52"), "Approve")
        card = self.world.card(OVERHEAD, "O-52")
        do(self.dana, card, "Filled")
        assert "Track assignment" in card.buttons

    def order_a_team(self):
        self.cora.mob("rotation order")
        order = {"Incident": "juniper", "Request number": "o60", "Needed": "fri 6pm"}
        finish(self.cora, order | {"Area where it is needed": "Southwest"})
        card = self.world.card(TEAMS, "O-60")
        by_phone = {"Their answer": "Approved", "Who gave it": "Lee Park", "How": "By phone"}
        do(self.cora, card, "Record answer", by_phone)
        do(self.cora, card, "Unable", {"Reason": "Every team is out"})
        do(self.cora, card, "Filled")
        assert "Filled: Team Salal" in card.shown
        return card

    def negotiate_its_roster(self, order):
        listed = {"Roster file": ("salal.csv", rows(SEVEN, 76).encode())}
        do(
            self.dana,
            order,
            "Negotiate roster",
            listed | {"IC or team leader, if in Slack": IVAN.id},
        )
        call = {
            "Who answers the proposal, if in Slack": ALMA.id,
            "Hosting area's representative": "Reed Foster",
            "Complexity: operations": "Very high",
            "How later scaling will be agreed": "At the daily meeting",
            "Who approves for the area, if in Slack": CORA.id,
        }
        for user, label, values in [
            (IVAN, "Record the call", call),
            (IVAN, "Propose", {"Why this roster": "Two branches"}),
            (ALMA, "Accept", None),
            (CORA, "Approve", None),
        ]:
            do(self.world.person(user), self.world.card(user, "Team Salal"), label, values)
        roster = self.world.card(TEAMS, "76 counted")
        do(self.dana, roster, "Attached in IROC")
        do(self.dana, roster, "Close roster")
        assert [file.name.split(".")[-1] for file in self.world.slack.files[-2:]] == ["pdf", "xlsx"]

    def extend_it(self):
        self.dana.mob("extend salal add 7")
        finish(self.dana, {"Grounds": "Objectives nearly met"})
        for user in (ALMA, IVAN):
            do(self.world.person(user), self.world.card(user, "xtension"), "Approve")
        by_phone = {"Their answer": "Approved", "Who gave it": "Lee Park", "How": "By phone"}
        do(self.dana, self.world.card(TEAMS, "Extension request"), "Record answer", by_phone)
        assert "Wed 8/5" in self.dana.mob("teams salal").shown

    def send_someone_to_canada(self):
        self.dana.mob("intl canada support o4 needed 7/20 8am America/Edmonton traveler Omar Lund")
        card = self.world.card(INTERNATIONAL, "Omar Lund")
        self.dana.click(card, "Submitted")
        finish(self.dana, {"Checklist": self.dana.modal.options})
        for step in ("Agency cleared", "Country cleared", "Traveler told"):
            assert "Nobody may travel" in card.shown
            do(self.dana, card, step)
        assert "Cleared for travel" in card.shown

    def cross_a_thursday(self):
        self.world.advance(hours=14, minutes=1)
        turned = self.world.notices(TEAMS)[-1].shown
        assert "has turned" in turned and "1. Southwest" in turned

    def export_the_record(self):
        self.cora.mob("export incident az-cra-231")
        pages = PdfReader(io.BytesIO(self.world.slack.files[-1].content)).pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())


@pytest.fixture
def day(make_world):
    world = make_world(now=OPENS, centers=THREE_CENTERS["centers"])
    for scene in all_scenes():
        scene.play(Script(world.runtime))
    world.bot.settle()
    return Day(world)


def test_a_whole_day(day):
    [engine] = day.world.ask("find MT-FNF-567 E-30", center="MT-KIC")["data"]["matches"]
    assert (engine["status"], engine["placed_with"]) == ("filled", "MT-NRC")
    assert "O-11 TFLD" in day.hand_over(day.ben, day.dana, "O-11 is nearly out of time")
    day.load_a_report()
    day.chase_a_utf()
    day.place_a_name_request()
    day.negotiate_its_roster(day.order_a_team())
    day.extend_it()
    day.send_someone_to_canada()
    day.cross_a_thursday()
    assert "Team Salal" in day.hand_over(day.dana, day.ben, "A long day")
    record = day.export_the_record()
    for words in ("No DIVS free", "O-52", "Every team is out", "Two branches", "Alma Aldous"):
        assert words in record
