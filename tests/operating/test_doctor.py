import pytest
import yaml

from bot.demo.cast import CENTER, CHANNELS, GUS, OVERHEAD, SETTINGS, TEAMS, USERS
from bot.slack.manifest import manifest
from commands.registry import load_registry
from practice import Clock, Workspace
from tests.support.world import NOW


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


def to_mend(done):
    return [line for line in done.out.splitlines() if line.startswith("MEND")]


def test_a_sound_install_passes_and_nothing_is_posted_or_made(install, mobdesk, tmp_path):
    slack = install()
    done = mobdesk("doctor")
    assert done.status == 0 and done.out.endswith("All is well.\n") and slack.refusals == []
    assert not any(slack.messages(channel.id) for channel in CHANNELS)
    assert [path.name for path in tmp_path.iterdir()] == ["app.yaml"]


def test_one_run_names_every_fault_with_its_mend(install, mobdesk, monkeypatch):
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
    for (what, mend), line in zip(expected, to_mend(done), strict=True):
        assert what in line and mend in line
    assert done.status == 2 and "7 things to mend" in done.err and "secret" not in done.out


def test_messages_that_nobody_is_sending_are_named(install, mobdesk):
    install()
    mobdesk("ask", "--now", "2020-07-15T18:00Z", "utf MT-FNF-567 O-1")
    [line] = to_mend(mobdesk("doctor"))
    assert "2 messages for desk:overhead" in line and "Is the bot running?" in line


def test_a_database_that_does_not_answer_exits_1_and_keeps_its_password(
    install, mobdesk, monkeypatch, tmp_path
):
    install()
    monkeypatch.setenv("MOBDESK_DATABASE_URL", f"postgresql://me:secret@/mob?host={tmp_path}")
    done = mobdesk("doctor")
    assert done.status == 1 and "MOBDESK_DATABASE_URL" in done.err and "secret" not in done.out


def test_with_nothing_set_up_it_says_where_to_begin(mobdesk):
    said = " ".join(to_mend(mobdesk("doctor", "--http")))
    assert all(word in said for word in ("mobdesk init", "SLACK_SIGNING_SECRET", "SLACK_BOT_TOKEN"))
