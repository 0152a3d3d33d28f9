import json
from contextlib import closing
from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
import yaml

from bot.demo.cast import ADA, CENTER, CHANNELS, DANA, GUS, MAIN, OVERHEAD, SETTINGS, TEAMS, USERS
from bot.slack.manifest import manifest
from commands.registry import load_registry
from practice import Clock, Workspace
from storage import ticks
from storage.database import Database
from tests.support.world import NOW
from workflows.core.runtime import real_clock


@pytest.fixture
def install(monkeypatch, tmp_path):
    made = []

    def install(settings=SETTINGS, without=()):
        given = manifest(load_registry())
        for scope in without:
            given["oauth_config"]["scopes"]["bot"].remove(scope)
        made.append(slack := Workspace(USERS, CHANNELS, Clock(NOW), given).start())
        (tmp_path / "app.yaml").write_text(yaml.safe_dump(settings))
        monkeypatch.setenv("SLACK_API_URL", slack.api_url)
        monkeypatch.setenv("SLACK_BOT_TOKEN", slack.bot_token)
        monkeypatch.setenv("SLACK_APP_TOKEN", slack.app_token)
        return slack

    yield install
    made[0].stop()


def to_fix(done):
    return [line for line in done.out.splitlines() if line.startswith("FIX")]


def test_a_sound_install_passes_and_nothing_is_posted_or_made(install, mobdesk, tmp_path):
    slack = install()
    done = mobdesk("doctor")
    assert done.status == 0 and done.out.endswith("All is well.\n") and slack.refusals == []
    assert not any(slack.messages(channel.id) for channel in CHANNELS)
    assert [path.name for path in tmp_path.iterdir()] == ["app.yaml"]


def test_one_run_names_every_fault_with_its_fix(install, mobdesk, monkeypatch):
    center = CENTER | {"coordinators": [GUS.id], "desks": CENTER["desks"] | {"crews": "C0TYPO"}}
    slack = install({"admins": ["U0TYPO"], "centers": [center]}, without=["files:write"])
    slack.faults.archive(OVERHEAD.id)
    slack.faults.kick_bot(TEAMS.id)
    monkeypatch.setenv("SLACK_APP_TOKEN", "xapp-secret")
    done = mobdesk("doctor")
    expected = [
        ("SLACK_APP_TOKEN", "connections:write"),
        ("files:write", "reinstall"),
        ("C0TYPO (crews", "Check its ID"),
        (OVERHEAD.id, "Unarchive"),
        (TEAMS.id, "/invite"),
        ("U0TYPO", "correct app.yaml"),
        (GUS.name, "not a full member"),
    ]
    for (what, fix), line in zip(expected, to_fix(done), strict=True):
        assert what in line and fix in line
    assert done.status == 2 and "7 things to fix" in done.err and "secret" not in done.out


def test_messages_that_nobody_is_sending_are_named(install, mobdesk):
    install()
    mobdesk("ask", "--now", "2020-07-15T18:00Z", "utf MT-FNF-567 O-1")
    [line] = to_fix(mobdesk("doctor"))
    assert "2 messages for desk:overhead" in line and "Is the bot running?" in line


def test_a_database_that_does_not_answer_exits_1_and_keeps_its_password(
    install, mobdesk, monkeypatch, tmp_path
):
    install()
    monkeypatch.setenv("MOBDESK_DATABASE_URL", f"postgresql://me:secret@/mob?host={tmp_path}")
    done = mobdesk("doctor")
    assert done.status == 1 and "MOBDESK_DATABASE_URL" in done.err and "secret" not in done.out


def test_with_nothing_set_up_it_says_where_to_begin(mobdesk):
    said = " ".join(to_fix(mobdesk("doctor", "--http")))
    assert all(word in said for word in ("mobdesk init", "SLACK_SIGNING_SECRET", "SLACK_BOT_TOKEN"))


def test_it_dials_the_socket(install, mobdesk, monkeypatch):
    install()
    assert "opened a socket" in mobdesk("doctor").out
    monkeypatch.setattr("practice.gateway.MAX_CONNECTIONS", 0)
    done = mobdesk("doctor")
    assert done.status == 1 and "all the sockets that Slack allows" in done.err


@pytest.mark.parametrize(("hours", "status", "said"), [(0, 0, " s ago"), (6, 1, "6 h")])
def test_it_says_when_a_bot_last_ticked(install, mobdesk, tmp_path, hours, status, said):
    install()
    with closing(Database(f"sqlite:///{tmp_path / 'mobdesk.db'}")) as store, store.write() as db:
        ticks.record(db, real_clock() - timedelta(hours=hours))
    done = mobdesk("doctor")
    [line] = [line for line in done.out.splitlines() if "last checked" in line]
    assert done.status == status and said in line


@pytest.mark.parametrize(("dispatchers", "heartbeat"), [(None, ""), ([DANA.id], "http://x.test")])
def test_it_warns_of_blank_dispatchers_and_no_heartbeat(
    install, mobdesk, monkeypatch, dispatchers, heartbeat
):
    install(SETTINGS | {"centers": [CENTER | {"dispatchers": dispatchers}]})
    monkeypatch.setenv("MOBDESK_HEARTBEAT_URL", heartbeat)
    done = mobdesk("doctor")
    assert done.status == 0
    assert ("WARN  No dispatchers" in done.out) == (not dispatchers)
    assert ("WARN  No heartbeat" in done.out) == (not heartbeat)


def test_the_live_check_proves_each_step_and_leaves_nothing_behind(install, mobdesk):
    slack = install()
    slack.faults.redirect_downloads()
    done = mobdesk("doctor", "--live", "overhead")
    steps = ["Post in", "Update", "Find", "Upload", "Download", f"Send {ADA.id}", "Everything"]
    assert done.status == 0 and all(f"ok    {step}" in done.out for step in steps)
    assert "Python 3." in done.out and "practice-" not in done.out
    assert slack.messages(OVERHEAD.id) == slack.dms(ADA.id) == slack.files == slack.refusals == []


def test_the_live_check_goes_on_past_a_failure_and_names_what_it_left(install, mobdesk):
    slack = install()
    slack.faults.error("files.getUploadURLExternal", "file_uploads_disabled")
    slack.faults.error("chat.delete", "compliance_exports_prevent_deletion")
    done = mobdesk("doctor", "--live", MAIN.id, "--to", DANA.id)
    assert done.status == 1 and "file_uploads_disabled" in done.err
    assert "could not delete the direct message" in done.out
    assert len(slack.dms(DANA.id)) == 1 and not slack.messages(MAIN.id)
    assert "channel's ID" in mobdesk("doctor", "--live", "#general").err


def test_the_creation_link_holds_the_whole_manifest(mobdesk):
    link = urlsplit(mobdesk("manifest", "--link").out.strip())
    query = parse_qs(link.query)
    assert link[:3] == ("https", "api.slack.com", "/apps") and query["new_app"] == ["1"]
    assert json.loads(query["manifest_json"][0]) == json.loads(mobdesk("manifest").out)


def test_it_sends_a_test_outside_slack_and_shows_no_address(install, mobdesk, webhook):
    install(SETTINGS | webhook.settings(**{ADA.id: "5550102"}))
    done = mobdesk("doctor", "--notify", ADA.id)
    assert done.status == 0 and "This is a test" in webhook.texts("5550102")[0]
    webhook.status = 500
    failed = mobdesk("doctor", "--notify", ADA.id)
    assert failed.status == 1 and f"{ADA.id} by sms was not accepted" in failed.err
    assert "5550102" not in done.out + failed.out and webhook.host not in failed.out + failed.err
    assert "has no address" in mobdesk("doctor", "--notify", "sms").err


@pytest.mark.parametrize("command", ["doctor", "run"])
def test_a_missing_variable_of_a_provider_is_named(install, mobdesk, command):
    install(SETTINGS | {"notify": {"teams": "${NOT_SET}"}})
    done = mobdesk(command)
    assert done.status == 2 and "notify > teams needs the environment variable NOT_SET" in done.err
