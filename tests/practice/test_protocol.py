"""Deadlines, triggers, response URLs and the ways that payloads travel."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from wsgiref.simple_server import make_server

import pytest
from slack_bolt import App
from slack_bolt.adapter.wsgi import SlackRequestHandler
from slack_sdk.errors import SlackApiError
from slack_sdk.webhook import WebhookClient

from practice import NoAnswer, NotPossible
from tests.practice.blocks import actions, button, field, modal, opens, section

ONE_COMMAND = {"manifest": {"features": {"slash_commands": [{"command": "/mob"}]}}}


def codes(workspace):
    return [refusal.code for refusal in workspace.refusals]


@pytest.fixture
def issue(app, ana):
    """Run a command and return its payload."""
    bodies = []

    @app.command("/mob")
    def _(ack, body):
        bodies.append(body)
        ack()

    def run():
        ana.command("/mob")
        return bodies[-1]

    return run


def test_a_trigger_works_once_within_three_real_seconds(workspace, api, issue, stopwatch):
    first, second = issue()["trigger_id"], issue()["trigger_id"]
    workspace.clock.advance(timedelta(days=1))
    api.views_open(trigger_id=first, view=modal())
    stopwatch.seconds = 3.1
    for trigger in (first, second, "made-up"):
        with pytest.raises(SlackApiError):
            api.views_open(trigger_id=trigger, view=modal())
    assert codes(workspace) == ["exchanged_trigger_id", "expired_trigger_id", "invalid_trigger_id"]


def test_a_response_url_works_five_times_within_half_an_hour(workspace, ana, issue, stopwatch):
    used, kept = (WebhookClient(issue()["response_url"]) for _ in range(2))
    assert [used.send(text="a").status_code for _ in range(6)] == [200] * 5 + [404]
    stopwatch.seconds = 1801
    kept.send(text="a")
    assert (len(ana.ephemerals), codes(workspace)) == (5, ["used_url", "expired_url"])


def test_a_private_answer_can_be_replaced_then_shared_and_removed(workspace, app, ana):
    app.command("/mob")(lambda ack: ack("Due", blocks=[actions(button("More", "more"))]))

    @app.action("more")
    def _(ack, respond, body):
        assert "message" not in body
        respond("Due", blocks=[actions(button("Share", "share"))])
        ack()

    @app.action("share")
    def _(ack, respond):
        respond("Shared", response_type="in_channel", delete_original=True)
        ack()

    answer = ana.command("/mob")
    with pytest.raises(NotPossible):
        workspace.person("UBEN").click(answer, "More")
    ana.click(answer, "More")
    ana.click(answer, "Share")
    assert (ana.ephemerals, [m.text for m in workspace.messages("CDESK")]) == ([], ["Shared"])


def test_a_late_ack_is_a_refusal(workspace, app, ana, stopwatch):
    @app.command("/mob")
    def _(ack):
        stopwatch.seconds += 3.1
        ack("Too late")

    with pytest.raises(NoAnswer, match="in time"):
        ana.command("/mob")
    assert (ana.ephemerals, codes(workspace)) == ([], ["operation_timeout"])


@pytest.mark.parametrize("options", [{"ack_seconds": 0.05}])
def test_a_missing_ack_is_a_refusal(workspace, app, ana):
    with pytest.raises(NoAnswer):
        ana.command("/unheard")
    assert codes(workspace) == ["operation_timeout"]


def test_an_ack_is_validated_like_a_post(workspace, app, ana):
    app.command("/mob")(lambda ack: ack("Long", blocks=[section("x")] * 51))
    with pytest.raises(NoAnswer, match="51 items"):
        ana.command("/mob")
    assert codes(workspace) == ["invalid_blocks"]


def test_an_error_must_name_an_input_block(workspace, app, ana):
    opens(app, modal(field("Name", optional=True)))
    app.view("form")(lambda ack: ack(response_action="errors", errors={"nowhere": "Wrong"}))
    ana.command("/mob")
    with pytest.raises(NoAnswer, match="nowhere"):
        ana.submit()


def test_modals_stack_three_deep_and_the_x_reports_the_root(workspace, app, ana):
    closed = []
    opens(app, modal(title="Root", notify_on_close=True))
    app.view("form")(lambda ack: ack(response_action="push", view=modal(title="Above")))

    @app.view_closed("form")
    def _(ack, body):
        closed.append((body["view"]["title"]["text"], body["is_cleared"]))
        ack()

    ana.command("/mob")
    ana.submit()
    ana.submit()
    with pytest.raises(NoAnswer, match="push_limit_reached"):
        ana.submit()
    assert ana.close().title == "Above"
    assert ana.close(everything=True) is None
    assert closed == [("Root", True)]


def test_a_stale_hash_does_not_overwrite_a_view(api, ana, issue):
    view = api.views_open(trigger_id=issue()["trigger_id"], view=modal(external_id="x"))["view"]
    api.views_update(external_id="x", hash=view["hash"], view=modal(title="First"))
    with pytest.raises(SlackApiError, match="hash_conflict"):
        api.views_update(view_id=view["id"], hash=view["hash"], view=modal(title="Second"))
    assert ana.modal.title == "First"


@pytest.mark.parametrize("options", [ONE_COMMAND])
def test_only_what_the_manifest_lists_reaches_the_bot(workspace, ana):
    for act in (lambda: ana.command("/other"), lambda: ana.shortcut("log")):
        with pytest.raises(NotPossible):
            act()
    with pytest.raises(NotPossible):
        workspace.person("UOUT").command("/mob")
    ana.dm("Nobody is connected, so a delivery would fail.")
    assert workspace.acks == []


def test_a_duplicated_event_keeps_its_id(workspace, app, ana):
    ids = []
    app.event("message")(lambda body: ids.append(body["event_id"]))
    workspace.faults.duplicate_events()
    ana.dm("due")
    assert ids == [ids[0]] * 2


def test_connections_share_the_traffic_of_many_people(workspace, app, api, connect, ana):
    second = App(client=api, process_before_response=True)
    app.command("/mob")(lambda ack, command: ack(f"first {command['text']}"))
    second.command("/mob")(lambda ack, command: ack(f"second {command['text']}"))
    with connect(second), ThreadPoolExecutor(10) as people:
        answers = list(people.map(lambda n: ana.command(f"/mob {n}").text.split(), range(40)))
    assert [int(number) for _, number in answers] == list(range(40))
    assert {who for who, _ in answers} == {"first", "second"}


@pytest.mark.parametrize(
    ("drop", "ping_interval"),
    [
        (lambda faults: faults.refresh_sockets(), 60),
        (lambda faults: faults.drop_sockets(), 0.3),
        (lambda faults: faults.drop_sockets(abruptly=True), 0.3),
    ],
)
def test_the_sdk_gets_pongs_and_comes_back(workspace, api, connect, ana, drop, ping_interval):
    bolt = App(client=api, process_before_response=True)
    bolt.command("/mob")(lambda ack: ack("Here"))
    with connect(bolt, ping_interval=ping_interval) as handler:
        ana.command("/mob")
        ana.command("/mob")
        assert handler.client.current_session.last_ping_pong_time
        drop(workspace.faults)
        workspace.wait_connected()
        assert ana.command("/mob").text == "Here"


def test_http_requests_carry_a_signature_that_bolt_accepts(workspace, api, ana):
    bolt = App(client=api, signing_secret=workspace.signing_secret, process_before_response=True)
    opens(bolt, modal())
    bolt.view("form")(lambda ack: ack(response_action="update", view=modal(title="Saved")))
    bolt.event("message")(lambda say: say("Heard"))
    with make_server("127.0.0.1", 0, SlackRequestHandler(bolt)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        workspace.request_url = f"http://127.0.0.1:{server.server_port}/slack/events"
        ana.command("/mob")
        assert ana.submit().title == "Saved"
        ana.dm("Hello")
        server.shutdown()
    assert workspace.dms("UANA")[-1].text == "Heard"


def test_requests_go_only_to_this_machine(workspace):
    with pytest.raises(ValueError, match="only this machine"):
        workspace.request_url = "http://elsewhere.test/slack/events"
