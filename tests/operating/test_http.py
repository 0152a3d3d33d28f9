import json
import time
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import pytest
from slack_sdk.signature import SignatureVerifier

from bot.demo.cast import DANA, OVERHEAD
from standards.findings import Refused
from tests.support.delivery import POST, due_soon, waiting

CHALLENGE = json.dumps({"type": "url_verification", "challenge": "made-up"})


@pytest.fixture
def url(world):
    port = world.bot.listen(world.slack.signing_secret, "127.0.0.1", 0)
    world.slack.request_url = f"http://127.0.0.1:{port}/slack/events"
    return f"http://127.0.0.1:{port}"


def fetch(address, body=None, headers=None):
    try:
        with urlopen(Request(address, body and body.encode(), headers or {})) as response:
            return response.status, response.read().decode()
    except HTTPError as error:
        return error.code, error.read().decode()


def signed(secret, body, age=0):
    at = str(int(time.time()) - age)
    signature = SignatureVerifier(secret).generate_signature(timestamp=at, body=body)
    return {
        "Content-Type": "application/json",
        "X-Slack-Request-Timestamp": at,
        "X-Slack-Signature": signature,
    }


def test_commands_forms_clicks_and_events_all_work_over_http(world, url, dana):
    dana.mob("utf MT-FNF-567")
    dana.send({"Request number": "O-12"})
    dana.close()
    dana.click(world.card(OVERHEAD), "Filled")
    dana.dm("find O-12")
    assert "Filled" in world.slack.dms(DANA.id)[-1].shown


def test_only_a_fresh_request_that_slack_signed_is_answered(world, url):
    secret, events = world.slack.signing_secret, f"{url}/slack/events"
    status, answer = fetch(events, CHALLENGE, signed(secret, CHALLENGE))
    assert status == 200 and json.loads(answer) == {"challenge": "made-up"}
    for headers in (
        {},
        signed("another secret", CHALLENGE),
        signed(secret, CHALLENGE + " "),
        signed(secret, CHALLENGE, age=600),
        signed(secret, CHALLENGE) | {"X-Slack-Request-Timestamp": "noon"},
        signed(secret, CHALLENGE) | {"X-Slack-Signature": "v0=é"},
    ):
        assert fetch(events, CHALLENGE, headers)[0] == 401
    assert fetch(events, "{", signed(secret, "{"))[0] == 400


def test_a_port_in_use_gets_a_plain_refusal(world, url):
    with pytest.raises(Refused, match="in use"):
        world.bot.serve_health("127.0.0.1", int(url.rpartition(":")[2]))


def test_health_fails_for_a_stale_tick_or_a_long_wait_and_the_metrics_say_so(world, url):
    assert fetch(f"{url}/healthz") == (200, '{"ok": true, "problems": []}')
    world.advance(seconds=31)
    status, said = fetch(f"{url}/healthz")
    assert status == 503 and "last tick was 31 s ago" in said
    world.slack.faults.server_error(POST, 999)
    due_soon(world, "O-1", minutes=30)
    world.advance(minutes=6)
    world.bot.tick()
    [problem] = json.loads(fetch(f"{url}/healthz")[1])["problems"]
    assert problem == "A message has waited 6 min (service_unavailable)."
    metrics = fetch(f"{url}/metrics")[1].splitlines()
    assert sorted(message.kind for message in waiting(world)) == ["card", "history", "personal"]
    for line in ("healthy 0.0", "messages_waiting 3.0", "longest_wait_seconds 360.0"):
        assert f"mobdesk_{line}" in metrics


def test_health_fails_while_the_socket_is_down(world):
    world.slack.faults.server_error("apps.connections.open", 999)
    world.slack.faults.drop_sockets()
    world.slack.wait_for(lambda: any(call.error for call in world.slack.calls))
    assert world.bot.health.problems() == ["Not connected to Slack."]


def test_the_heartbeat_is_sent_only_while_all_is_well(world):
    def beats():
        before = len(world.slack.calls)
        world.bot.health.beat(f"{world.slack.api_url}auth.test")
        return len(world.slack.calls) - before

    assert beats() == 1
    world.advance(minutes=1)
    assert beats() == 0
