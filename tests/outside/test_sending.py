import logging
from base64 import b64decode

import pytest

from bot.delivery import providers
from bot.demo.cast import CORA, DANA, OVERHEAD
from standards.findings import Refused
from tests.support.delivery import FRIDAY, alerts, due_soon, retry, waiting
from tests.support.world import open_runtime
from workflows.core import outside
from workflows.core.outside_addresses import AddressName
from workflows.core.ui.replies import Attachment


def tell_cora(world, *record_ids):
    with world.context(writes=True) as ctx:
        records = ctx.records.with_ids(record_ids)
        lines = [outside.line_for(ctx, one, one.type.deadlines(ctx, one)[0]) for one in records]
        return outside.send(ctx, CORA.id, "Deadlines", lines or [outside.Line("Call the desk")])


def settings_of(**top):
    return open_runtime("sqlite://", lambda: FRIDAY, **top).settings


def test_an_email_with_a_file_goes_through_a_real_mail_server(make_world, mail):
    world = make_world(notify={"email": mail.url}, contacts={"Pat Lee": {"email": "p+1@x.gov"}})
    with world.context(writes=True) as ctx:
        file = Attachment("form.pdf", b"%PDF made up")
        assert outside.send(ctx, "Pat Lee", "Sign\nBcc: e@x.gov", [outside.Line("<b>Hi")], file)
        assert not outside.send(ctx, DANA.id, "Sign", [outside.Line("Hi")])
    assert "x.gov" not in str([row.audience for row in waiting(world)])
    world.settle()
    [(recipients, email)] = mail.received
    assert recipients == ["p+1@x.gov"] and email["Subject"] == "Sign Bcc: e@x.gov"
    assert email.get_body(["plain"]).get_content().strip() == "<b>Hi"
    [attached] = email.iter_attachments()
    assert (attached.get_filename(), attached.get_content()) == ("form.pdf", b"%PDF made up")


def test_a_failed_message_outlasts_a_restart_and_leaves_out_what_closed(world, webhook, caplog):
    caplog.set_level(logging.DEBUG)
    webhook.status = 500
    ids = due_soon(world, "O-1", "O-2", minutes=600)
    tell_cora(world, *ids)
    tell_cora(world, ids[0])
    retry(world, 4)
    [alert] = alerts(world)
    assert "U0COD by sms" in alert
    world.ask("utf MT-FNF-567 O-1 filled")
    webhook.status = 200
    world.restart(minutes=1)
    [text] = webhook.texts("101")
    assert "O-2" in text and "O-1" not in text and waiting(world) == []
    assert webhook.host not in caplog.text and "/101" not in caplog.text


def test_a_provider_that_hangs_does_not_delay_slack(world, webhook):
    webhook.answering.clear()
    tell_cora(world)
    world.bot.tick()
    assert webhook.called.wait(10)
    due_soon(world, "O-1", minutes=30, settle=False)
    world.bot.tick()
    assert world.slack.wait_for(lambda: world.cards(OVERHEAD)) and not webhook.received
    webhook.answering.set()
    world.settle()
    assert webhook.texts("101") == ["Deadlines\nCall the desk"]


def test_a_message_for_an_address_that_was_taken_out_is_dropped_aloud(world, make_world):
    tell_cora(world)
    world.stop()
    later = make_world(now=FRIDAY)
    assert "U0COD by sms was dropped" in alerts(later)[0] and waiting(later) == []


def test_secrets_and_addresses_cannot_change_the_url(webhook, monkeypatch):
    monkeypatch.setenv("HOOK_HOST", webhook.host)
    monkeypatch.setenv("HOOK_PASSWORD", "p@ss/w:rd?#{to}")
    notify = {"sms": "json://bot:${HOOK_PASSWORD}@${HOOK_HOST}/send?:to={to}"}
    settings = settings_of(notify=notify, contacts={CORA.id: {"sms": "+1 208&method=get#"}})
    providers.deliver(settings, AddressName("sms", CORA.id), "Subject", ["Line"])
    [sent] = webhook.received
    assert (sent["path"], sent["to"]) == ("/send", "+1 208&method=get#")
    assert b64decode(sent["login"].split()[1]) == b"bot:p@ss/w:rd?#{to}"
    assert "208" not in repr(settings.contacts) and "json" not in repr(settings.notify)


TWILIO = f"twilio://AC{'a' * 32}:hush@12085550100/{{to}}"


@pytest.mark.parametrize(
    ("notify", "contact", "cause"),
    [
        ({"sms": "hush"}, {}, "notify > sms: it must be an Apprise URL"),
        ({"sms": "json://${A B}:hush@127.0.0.1"}, {}, r"variable as \$\{NAME\}"),
        ({"sms": "json://hush:${NOT_SET}@127.0.0.1/{to}"}, {}, "variable NOT_SET"),
        ({"sms": "pigeon://hush/{to}"}, {"sms": "1"}, "notify > sms is not a URL"),
        ({"teams": "workflows://127.0.0.1/hush"}, {}, "notify > teams is not a URL"),
        ({"sms": "json://127.0.0.1/hush"}, {"sms": "1"}, "needs {to}"),
        ({"sms": TWILIO}, {"sns": "hush"}, "no URL for sns"),
        ({"sms": TWILIO}, {"sms": "hush"}, "U0COD > sms is not a valid address"),
        ({"sms": TWILIO}, {"sms": None}, "one address or phone number"),
        ({"sms": TWILIO}, {"sms": ["hush"]}, "one address or phone number"),
        ({"email": "mailto://127.0.0.1?from=a@x.gov&to={to}"}, {"email": "hush"}, "not a valid"),
    ],
)
def test_a_bad_setting_is_named_and_not_quoted(notify, contact, cause, caplog):
    with pytest.raises(Refused, match=cause) as refusal:
        providers.check_settings(settings_of(notify=notify, contacts={CORA.id: contact}))
    assert "hush" not in str(refusal.value) + caplog.text
