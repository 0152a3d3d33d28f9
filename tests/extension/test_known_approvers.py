"""The extension form does not ask for the approvers whom mobdesk already knows."""

import pytest

from bot.demo.cast import ALMA, BEN, DANA, GUS, IVAN, OVERHEAD, SAM
from tests.support.extensions import OTHER_ORDER, ExtensionDispatcher
from workflows.core.approvals.views import flag_texts

EVERYONE = {"need": IVAN, "own": SAM, "supervisor": GUS, "ic": IVAN}
PAT = {"name": "Pat Lee", "request": "O-8"}


def asked_for(dispatcher, assignment):
    fields = dispatcher.form_fields("extend", assignment)
    return set(fields) - {"grounds", "added", "more_fields"}


def in_slack(dispatcher, request):
    steps = dispatcher.world.state(request).chain.steps
    return {step.key: step.user_id for step in steps if step.user_id}


def test_a_second_resource_on_the_incident_gets_its_ic_while_the_first_is_still_open(dispatcher):
    first = dispatcher.track()
    assert asked_for(dispatcher, first) == set(EVERYONE)
    dispatcher.extend(first, **EVERYONE)
    second = dispatcher.track(**PAT)
    assert asked_for(dispatcher, second) == {"own", "supervisor"}
    assert in_slack(dispatcher, dispatcher.extend(second)) == {"need": IVAN.id, "ic": IVAN.id}


def test_a_person_keeps_their_account_and_supervisor_on_another_incident(dispatcher):
    first = dispatcher.track(home_unit="MT-LNF")
    dispatcher.sign(dispatcher.extend(first, **EVERYONE))
    assert asked_for(dispatcher, first) == set()
    assert asked_for(dispatcher, dispatcher.track(**OTHER_ORDER)) == {"need", "ic"}
    namesake = dispatcher.track(incident="ID-BOF-12", home_unit="CA-ANF")
    assert "supervisor" in asked_for(dispatcher, namesake)


def test_a_section_chief_is_remembered_only_for_the_same_position(dispatcher):
    dispatcher.extend(dispatcher.track(position="DIVS"), **EVERYONE | {"need": ALMA})
    assert "need" not in asked_for(dispatcher, dispatcher.track(**PAT, position="DIVS"))
    other = dispatcher.track(name="Kim Roe", request="O-9", position="SPUL")
    assert "need" in asked_for(dispatcher, other)


@pytest.mark.parametrize("why", ["self-named", "withdrawn", "old", "is the resource", "replaced"])
def test_an_ic_who_may_be_wrong_is_asked_for_again(dispatcher, why):
    request = dispatcher.extend(dispatcher.track(), ic=DANA if why == "self-named" else IVAN)
    if why == "withdrawn":
        dispatcher.send_form("withdraw", request, reason="Wrong people")
    if why == "old":
        dispatcher.world.advance(days=15)
    if why == "replaced":
        dispatcher.send_form("approval.name", request, step="ic", name="Rosa Lind")
    name = IVAN.name if why == "is the resource" else "Pat Lee"
    assert "ic" in asked_for(dispatcher, dispatcher.track(name=name, request="O-8"))


def test_a_remembered_ic_who_sends_the_next_request_is_not_flagged(dispatcher):
    dispatcher.extend(dispatcher.track(), ic=BEN)
    ben = ExtensionDispatcher(dispatcher.world, BEN)
    request = ben.extend(ben.track(**PAT))
    assert in_slack(ben, request) == {"ic": BEN.id}
    assert not flag_texts(ben.world.state(request).chain)


def test_the_form_names_those_it_knows_and_one_can_be_cleared(world, dana):
    dispatcher = ExtensionDispatcher(world)
    with world.sending_held():
        dispatcher.extend(dispatcher.track(**PAT), need=SAM, ic=IVAN)
        dispatcher.track(name="Okafor, Sam")
    dana.click(world.card(OVERHEAD, "Okafor, Sam"), "Extend")
    assert 'From the name in Slack: Resource is "Sam Okafor".' in dana.modal.shown
    assert 'From earlier extensions: Incident commander is "Ivan Chee".' in dana.modal.shown
    terms = {"Grounds": ["No replacement yet"], "Work days to add": "7"}
    preview = dana.send(terms | {"Incident commander": None}).shown
    assert "Sam Okafor, by direct message" in preview
    assert "Incident commander · the desk records the answer" in preview
    dana.send()
    assert "Ivan" not in world.card(OVERHEAD, "Extension request").shown
