from io import BytesIO

import pytest
from pypdf import PdfReader

from bot.demo.cast import CORA, DANA, OVERHEAD, SAM
from tests.approvals import sample_workflow

pytestmark = pytest.mark.stores("sqlite")


@pytest.fixture
def world(make_world, mail):
    contacts = {"Pat Lee": {"email": "pat@example.gov"}, CORA.id: {"email": "cora@example.gov"}}
    world = make_world(notify={"email": mail.url}, contacts=contacts)
    with world.person(DANA).context(writes=True) as ctx:
        sample_workflow.ask_to_stay(ctx, SAM, home="Pat Lee")
    world.settle()
    assert "Email approver" not in world.card(OVERHEAD).shown
    world.person(SAM).click(world.card(SAM), "Approve")
    return world


def test_an_approver_outside_slack_is_emailed_the_request_as_a_pdf(world, dana, mail):
    card = world.card(OVERHEAD)
    dana.click(card, "Email approver")
    assert "on its way to Pat Lee" in dana.send().shown
    [(recipients, email)] = mail.received
    [pdf] = email.iter_attachments()
    text = PdfReader(BytesIO(pdf.get_content())).pages[0].extract_text()
    assert recipients == ["pat@example.gov"] and "Pat Lee" in text and "Sam Okafor" in text
    assert "to Pat Lee" in world.history(card)[-1] and "@example" not in str(world.history(card))


@pytest.mark.parametrize("typed", ["me@example.com", CORA.id])
def test_it_goes_only_to_a_named_contact(world, dana, mail, typed):
    dana.reply_to_form("approval.email", 1, contact=typed)
    world.settle()
    assert mail.received == []


def test_it_is_not_sent_once_the_step_is_answered(world, dana, mail):
    with world.sending_held():
        dana.send_form("approval.email", 1, contact="Pat Lee")
        world.advance(minutes=1)
        dana.send_form("approval.record", 1, verdict="approved", name="Pat Lee", means="phone")
    assert mail.received == []
