"""An approver who has answered cannot answer again for whoever is next."""

import pytest

from bot.demo.cast import DANA, GUS, IVAN, SAM
from bot.demo.script import Script, person
from commands.router import Caller, Router
from workflows.core.ui.replies import Press
from workflows.core.ui.text import plain


@pytest.mark.parametrize("action", ["approval.approve", "approval.deny", "approval.send-back"])
def test_an_approver_out_of_turn_is_refused(world, action):
    script = Script(world.runtime)
    assignment = script.line(DANA, "extend MT-FNF-567 O-7 Sam Okafor first 7/4 position DIVS")
    signers = {"own": person(SAM), "supervisor": person(GUS), "ic": person(IVAN)}
    terms = {"grounds": ["no-replacement"], "added": "7", "why": "No DIVS is free."}
    request = script.form(DANA, "extend", assignment, **terms, **signers)
    script.form(
        DANA, "approval.record", request, verdict="approved", name="Rosa Lind", means="phone"
    )
    script.press(SAM, "approval.approve", request)

    answer = Router(world.runtime).press(Caller(person(SAM)), Press(action, request))

    assert "It is not your turn" in plain(answer.shown.text)
    world.bot.settle()
    assert "Approve" in world.card(GUS).buttons and not world.cards(IVAN)


@pytest.mark.parametrize(
    "line", ["extend O-7 7", "O-7 extend 7", "O-7 extend 7 days", "extend MT-FNF-567 O-7 7"]
)
def test_a_number_after_the_request_is_the_days_to_add(dispatcher, line):
    dispatcher.track()
    form = dispatcher.reply_to_line(line)
    assert {field.name: field.value for field in form.fields}["added"] == "7"


@pytest.mark.parametrize(("was", "added", "length"), [(7, 10, 26), (10, 5, 19), (10, 12, 28)])
def test_new_days_to_add_replace_the_dates_that_the_form_filled_in(dispatcher, was, added, length):
    request = dispatcher.extend(dispatcher.track(), added=str(was))
    fields = dispatcher.form_fields("change", request)
    filled_in = {name: field.value for name, field in fields.items()}
    dispatcher.send_form("change", request, **filled_in | {"added": str(added)})
    assert dispatcher.world.state(request).length == length


def test_released_is_understood_and_its_negative_is_not(dispatcher):
    assignment = dispatcher.track()
    assert not dispatcher.reply_to_line("O-7 not released").ok
    assert dispatcher.world.state(assignment).status == "assigned"
    assert dispatcher.run("O-7 released 7/16")["last_day"] == "2026-07-16"
