"""Who may sign, and how long an answer stands. None of it needs Slack."""

import pytest

from bot.demo.cast import ALMA, BEN, DANA, GUS, IVAN, SAM
from bot.demo.script import person
from standards.findings import Refused
from tests.approvals import sample_workflow
from tests.support.actors import NotDone

BY_PHONE = {"verdict": "approved", "means": "phone"}


class Case:
    """One request of the sample workflow, and the steps that people take on it."""

    def __init__(self, world):
        self.world = world
        self.dana = world.person(DANA)

    def start(self, subject=SAM, **given):
        with self.dana.context(writes=True) as ctx:
            sample_workflow.ask_to_stay(ctx, subject, **given)
            self.id, self.warnings = ctx.records.of(sample_workflow.Stay)[-1].id, ctx.warnings

    def approve(self, *users):
        for user in users:
            self.world.person(user).press("approval.approve", self.id)

    def send_form(self, step, by=DANA, /, **values):
        self.world.person(by).send_form(step, self.id, **values)

    def to_confirm(self, step, /, **values):
        return repr(self.dana.reply_to_form(step, self.id, **values).notice)

    @property
    def approved(self):
        return [step.is_approved for step in self.world.state(self.id).chain.steps]


@pytest.fixture
def case(direct):
    return Case(direct)


def test_a_change_voids_only_the_approvals_that_cover_it_and_the_last_falls_with_any(case):
    case.start(home=GUS, ic=IVAN)
    case.approve(SAM, GUS, IVAN)
    case.send_form("change", camp="Spike")
    assert case.approved == [False, True, False] and case.world.state(case.id).status == "open"
    case.approve(SAM, IVAN)
    assert case.world.state(case.id).status == "approved"


def test_a_written_approval_cannot_be_given_by_phone(case):
    case.start(written=True, home="Lena Marsh")
    case.approve(SAM)
    with pytest.raises(NotDone, match=r"'means': .*in writing"):
        case.send_form("approval.record", name="Lena Marsh", **BY_PHONE)
    case.send_form("approval.record", name="Lena Marsh", verdict="approved", means="email")
    assert case.approved == [True, True, False]


def test_the_subject_may_sign_no_step_but_their_own(case):
    with pytest.raises(Refused, match="cannot also sign as IC"):
        case.start(ic="Okafor, Sam")
    case.start(home=GUS)
    case.approve(SAM)
    with pytest.raises(NotDone, match="cannot also sign"):
        case.send_form("approval.reassign", step="home", person=person(SAM))
    with pytest.raises(NotDone, match="cannot also sign"):
        case.send_form("approval.record", name="okafor, sam", **BY_PHONE)
    assert "two people" in case.to_confirm("approval.record", name="Samuel Okafor", **BY_PHONE)
    case.send_form("approval.record", name="Samuel Okafor", **BY_PHONE)
    history = case.dana.reply_to_press("history", case.id)
    assert "Confirmed that they are two people" in repr(history)


@pytest.mark.parametrize("typed", ["Cole, Ben", "Benjamin Cole"])
def test_a_dispatcher_cannot_record_or_take_the_approvals_of_their_own_case(case, typed):
    case.start(typed, home=GUS)
    case.send_form("approval.record", name=typed, **BY_PHONE)
    with pytest.raises(NotDone, match="Ask another dispatcher"):
        case.world.person(BEN).press("approval.record", case.id)
    with pytest.raises(NotDone, match=r"cannot also sign|Ask another dispatcher"):
        case.send_form("approval.reassign", BEN, step="home", person=person(BEN))
    case.send_form("approval.record", name=GUS.name, verdict="sent-back", means="phone", note="No")
    with pytest.raises(NotDone, match="Ask another dispatcher"):
        case.send_form("approval.undo", BEN, reason="He meant yes")


def test_nobody_slips_into_the_subjects_own_step(case):
    case.start("Okafor, Sam", ic="Samuel Okafor")
    assert "Samuel Okafor (IC) looks like Okafor, Sam" in case.warnings[0].text
    with pytest.raises(NotDone, match="someone else"):
        case.send_form("approval.reassign", step="self", person=person(DANA))
    assert "one person" in case.to_confirm("approval.reassign", step="self", person=person(ALMA))
    case.send_form("approval.reassign", step="self", person=person(SAM))
    case.approve(SAM)


def test_an_answer_recorded_by_mistake_can_be_undone_and_one_given_in_slack_cannot(case):
    case.start(home=GUS, ic=IVAN)
    case.approve(SAM)
    case.send_form("approval.record", name=GUS.name, **BY_PHONE)
    case.send_form("approval.undo", reason="Wrong card")
    assert case.approved == [True, False, False]
    case.approve(GUS)
    with pytest.raises(NotDone, match="Not done"):
        case.send_form("approval.undo", reason="Wrong card")
