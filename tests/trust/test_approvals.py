"""Flags on a chain, a signed paper form, steps in a row, and standing approvers."""

import pytest

from bot.demo.cast import BEN, CORA, DANA, GUS, IVAN, OVERHEAD, SAM
from bot.demo.script import person
from tests.support.actors import NotDone
from tests.support.extensions import ExtensionDispatcher, pdf_pages
from workflows.core.approvals.views import flag_texts
from workflows.core.forms.definition import Upload

SCAN = b"%PDF-1.4 a made-up scan"
SIGNERS = {
    "signer_1": "Rosa Lind",
    "signer_2": SAM.name,
    "signer_3": "Lee Ode",
    "signer_4": "Al Ek",
}


def flags(world, request):
    return flag_texts(world.state(request).chain)


def on_paper(dana, request, content=SCAN, **names):
    scan = Upload("form.pdf", lambda: content)
    dana.send_form("approval.paper", request, scan=scan, **SIGNERS | names)


def pdf_of(dana, request):
    return pdf_pages(dana.reply_to_press("pdf", request).files[0].content)[0]


def test_naming_yourself_for_three_steps_and_recording_the_fourth_is_flagged_and_told(world):
    dana = ExtensionDispatcher(world)
    with world.sending_held():
        request = dana.extend(dana.track(), need=DANA, supervisor=DANA, ic=DANA)
        dana.sign(request, 1)
        dana.press("approval.approve", request)
    assert world.state(request).status == "approved"
    told = " ".join(notice.shown for notice in world.notices(CORA))
    for place in (world.card(OVERHEAD, "Extension request").shown, pdf_of(dana, request), told):
        assert place.count(f"{DANA.name} named themselves as an approver") == 1
        assert place.count(f"{DANA.name} gave or recorded 4 of the answers") == 1


def test_taking_a_step_later_is_flagged_and_being_named_by_another_is_not(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track(), supervisor=BEN)
    dana.sign(request, 1)
    assert flags(direct, request) == []
    dana.send_form("approval.reassign", request, step="ic", person=person(DANA))
    dana.sign(request, 1)
    assert len(flags(direct, request)) == 2


def test_naming_yourself_on_a_name_request_is_flagged_and_told(world, dana, ben):
    line = "name MT-FNF-567 {} DIVS for {} from MT-MDC as federal confirmed with Pat"
    for number, name, reviewer in ("O-14", "Pat Lee", BEN), ("O-15", "Kim Roe", DANA):
        assert not world.notices(CORA)
        dana.mob(line.format(number, name))
        card = world.card(OVERHEAD, name)
        dana.click(card, "Mark placed")
        dana.send({"Sending area's reviewer": reviewer.id})
        dana.close()
    flag = "Dana Reyes named themselves as an approver: Sending area."
    assert flag in card.shown and "Flagged" not in world.card(OVERHEAD, "Pat Lee").shown
    [notice] = world.notices(CORA)
    assert flag in notice.shown and flag in " ".join(world.history(card))


def test_a_signed_form_takes_one_dialog_keeps_its_scan_and_is_not_flagged(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track())
    fields = dana.form_fields("approval.paper", request)
    assert (len(fields), fields["signer_2"].value) == (6, SAM.name)
    on_paper(dana, request)
    assert (direct.state(request).status, flags(direct, request)) == ("approved", [])
    assert dana.reply_to_press("approval.scan", request).files[0].content == SCAN
    assert "Days off after 3" in pdf_of(dana, request)
    dana.send_form("approval.undo", request, reason="It was another person's form")
    assert len(direct.state(request).chain.open_steps) == 4


def test_a_form_with_a_gap_a_wrong_signer_or_no_scan_saves_nothing(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track())
    for given, cause in [
        ({"signer_3": ""}, "must sign first"),
        ({"signer_4": "okafor, sam"}, "cannot also"),
        ({"content": b"Name,Position"}, "not a PDF or a photo"),
        ({"answered": "tomorrow 0800"}, "in the future"),
    ]:
        with pytest.raises(NotDone, match=cause):
            on_paper(dana, request, **given)
    assert len(direct.state(request).chain.open_steps) == 4
    on_paper(dana, request, signer_3=DANA.name, signer_4="")
    assert direct.state(request).chain.turn.key == "ic"
    assert "named themselves" in flags(direct, request)[0]


def test_an_ic_who_also_confirms_the_need_answers_once_and_last(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track(), need=IVAN, own=SAM, supervisor=GUS, ic=IVAN)
    for approver in (SAM, GUS, IVAN):
        direct.person(approver).press("approval.approve", request)
    assert (direct.state(request).status, flags(direct, request)) == ("approved", [])


def test_nmacs_approver_is_remembered_and_can_be_changed(direct):
    dana = ExtensionDispatcher(direct)
    direct.ask("pl set national 4", confirmed="*")

    def nmac_on(number, **picked):
        team = dana.track_team(name=f"Northern Team {number}", request=f"O-{number}")
        is_asked = "nmac" in dana.form_fields("extend", team)
        return is_asked, direct.state(dana.extend(team, **picked)).chain.step("nmac").approver_name

    assert nmac_on(1, nmac=GUS) == (True, GUS.name)
    assert nmac_on(2) == (False, GUS.name)
    dana.send_form("approvers.change", role="nmac", name="Lee Ode")
    assert nmac_on(3) == (False, "Lee Ode")
    assert dana.run("approvers")["approvers"]["NMAC"] == "Lee Ode"


def test_a_chase_is_not_called_overdue_and_a_denial_is_called_one(world):
    dana = ExtensionDispatcher(world)
    request = dana.extend(dana.track(), need=GUS)
    world.advance(hours=2, minutes=3)
    chase = world.reminders(GUS)[-1].shown
    assert "with no answer" in chase and "overdue" not in chase
    world.person(GUS).send_form("approval.deny", request, reason="Relief is coming")
    assert "denied the extension" in dana.card_text(world.state(request).assignment_id)
