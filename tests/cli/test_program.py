import io
import json

import pytest

from practice import Clock
from tests.support.centers import new_workspace
from tests.support.world import NOW

SMALLEST = """\
admins: [U0ADMIN]
centers:
  - unit: ID-NIC
    time_zone: America/Boise
    coordinators: [U0COD]
    desks: {default: C0MAIN, overhead: C0OVERHEAD}
"""


def test_a_lookup_needs_no_settings_and_leaves_no_file(mobdesk, tmp_path):
    done = mobdesk("ask", "--json", "--now", "2026-07-15T18:00Z", "deadline utf 7/14 1400")
    assert json.loads(done.out)["data"]["due"] == "2026-07-16T14:00:00-06:00"
    assert mobdesk("ask", "id MT-FNF-1").status == 0 and not list(tmp_path.iterdir())
    assert "mobdesk init" in mobdesk("ask", "utf MT-FNF-1 O-1").err


def test_a_refusal_exits_2_with_its_cause(mobdesk):
    done = mobdesk("ask", "--json", "deadline intl ASAP")
    assert (done.status, json.loads(done.out)["ok"]) == (2, False) and "ASAP" in done.err


def test_init_writes_working_settings_once(mobdesk, monkeypatch):
    assert [mobdesk("init").status for _ in range(2)] == [0, 2]
    monkeypatch.setattr("sys.stdin", io.StringIO("utf MT-FNF-567 O-1\nnonsense\ndue\n"))
    answers = [json.loads(line) for line in mobdesk("ask", "--json", "-").out.splitlines()]
    assert [answer["ok"] for answer in answers] == [True, False, True]
    assert answers[2]["data"]["total"] == 1


def test_the_manifest_is_json_for_socket_mode(mobdesk):
    assert json.loads(mobdesk("manifest").out)["settings"]["socket_mode_enabled"]


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("America/Boise", "America/Boyse", "Did you mean America/Boise?"),
        ("C0MAIN", "'#main'", "not a channel ID"),
        ("default:", "crews:", "needs a default"),
        ("overhead:", "overhed:", "overhed"),
        ("coordinators", "cordinators", "Did you mean coordinators?"),
        ("[U0COD]", "U0COD", "must be a list"),
        ("    time_zone: America/Boise\n", "", "time_zone is missing"),
        ("admins: [U0ADMIN]", "admins: [U0ADMIN", "line 2"),
        ("admins: [U0ADMIN]", "centers: []", "set twice"),
        ("admins: [U0ADMIN]", "reminders: {utf: {before: [24]}}", "not a length of time"),
        ("admins: [U0ADMIN]", "reminders: {uft: {}}", "not a kind of reminder"),
        ("admins: [U0ADMIN]", "rotation: {heads_up: 2500}", "not a time of day"),
    ],
)
def test_a_wrong_setting_gets_one_plain_line(mobdesk, tmp_path, right, wrong, said):
    (tmp_path / "app.yaml").write_text(SMALLEST.replace(right, wrong))
    done = mobdesk("ask", "due")
    assert done.status == 2 and said in done.err and done.err.count("\n") == 1


@pytest.mark.parametrize(
    ("name", "token", "said"),
    [
        ("SLACK_BOT_TOKEN", "", "SLACK_BOT_TOKEN is not set"),
        ("SLACK_BOT_TOKEN", "xapp-secret", "should start with xoxb-"),
        ("SLACK_BOT_TOKEN", "xoxb-secret", "Slack refused SLACK_BOT_TOKEN"),
        ("SLACK_APP_TOKEN", "xapp-secret", "Slack refused SLACK_APP_TOKEN"),
    ],
)
def test_a_wrong_token_is_named_but_not_shown(mobdesk, monkeypatch, name, token, said):
    mobdesk("init")
    with new_workspace(Clock(NOW)) as slack:
        monkeypatch.setenv("SLACK_API_URL", slack.api_url)
        monkeypatch.setenv("SLACK_BOT_TOKEN", slack.bot_token)
        monkeypatch.setenv(name, token)
        done = mobdesk("run")
    assert done.status == 2 and said in done.err and "secret" not in done.err


def test_every_odd_line_gets_its_own_answer(mobdesk, monkeypatch, tmp_path):
    (tmp_path / "app.yaml").write_text(SMALLEST)
    dotless = "utf MT-FNF-567 O-1 rece\u0131ved 1400".encode()
    lines = b"\n".join([b"id \xff\xfe", dotless, b"utf MT-FNF-567\x0cO-2", b"due"])
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(lines), "utf-8"))
    answers = [json.loads(line) for line in mobdesk("ask", "--json", "-").out.splitlines()]
    assert len(answers) == 4 and not answers[0]["ok"]
    assert answers[2]["data"]["request"] == "O-2"


@pytest.mark.parametrize(
    "url", ["sqlite://", "sqlite:///:memory:", "sqlite://mobdesk.db", "sqlite:///a.db?timeout=x"]
)
def test_the_bot_will_not_run_on_a_store_that_is_no_file(mobdesk, monkeypatch, tmp_path, url):
    (tmp_path / "app.yaml").write_text(SMALLEST)
    monkeypatch.setenv("MOBDESK_DATABASE_URL", url)
    done = mobdesk("run")
    assert done.status == 2 and "sqlite:///mobdesk.db" in done.err


def test_a_received_time_just_ahead_of_the_clock_is_warned_of(mobdesk, tmp_path):
    (tmp_path / "app.yaml").write_text(SMALLEST)
    done = mobdesk("ask", "--now", "2026-07-15T19:59Z", "utf MT-FNF-567 O-1 received 1400")
    assert "has not come yet, so I took it as Tue 7/14 1400 MDT" in done.out
