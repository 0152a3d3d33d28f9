import json
import logging
import sys
from datetime import timedelta

import pytest

from benchmarks.rig import PEOPLE, Rig
from bot.process import LogFormat
from workflows.core.runtime import real_clock


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGTERM")
def test_two_processes_share_a_sqlite_file_log_json_and_stop_cleanly(tmp_path, monkeypatch):
    monkeypatch.setenv("SLACK_CLIENT_ID", "1.2")
    monkeypatch.setenv("SLACK_CLIENT_SECRET", "made-up")
    with Rig(tmp_path) as rig:
        bots = [rig.start(), rig.start("--health", "0")]
        rig.slack.wait_connected(2, timeout=60)
        for number in ("O-901", "O-902"):  # the workspace sends one to each
            answer = rig.answer_to(rig.slack.person(PEOPLE[2].id), f"utf MT-FNF-9 {number}")
            assert "started" in answer.text
        rig.slack.faults.slow(0.5)  # so that the signal comes while posts are on their way
        added = rig.add([real_clock() - timedelta(minutes=1)] * 20)
        rig.slack.wait_for(lambda: len(rig.reminders()) >= 5, timeout=30)
        for bot in bots:
            bot.terminate()
        assert [bot.wait(30) for bot in bots] == [0, 0]
        named = [request for _, requests in rig.reminders() for request in requests]
        assert sorted(named) == sorted(record.request for record in added)
        with rig.runtime.database.read() as db:
            leased = (
                "SELECT count(*) FROM outbox WHERE leased_until IS NOT NULL OR kind = 'reminder'"
            )
            assert db.exec_driver_sql(leased).scalar() == 0
    assert {json.loads(line)["level"] for line in rig.log.splitlines()} == {"info"}
    assert "No dispatchers are listed for ID-NIC" in rig.log


@pytest.mark.parametrize("as_json", [True, False])
@pytest.mark.parametrize(
    "said",
    [
        "Bearer xoxb-1-secret",
        "{'token': 'xapp-1-A0-secret'}",
        "postgresql://me:se@cret@db/mob",
        "wss://wss.example/link/?ticket=secret&app_id=1",
        "https://hooks.slack-gov.com/actions/T0/1/secret",
        "the signing secret",
    ],
)
def test_no_secret_reaches_the_log_even_in_a_traceback(said, as_json):
    error = ValueError(said)
    record = logging.LogRecord(
        "sdk", logging.ERROR, "", 0, "%s", (said,), (ValueError, error, None)
    )
    line = LogFormat(as_json=as_json, secrets=["", "signing secret"]).format(record)
    assert "cret" not in line and line.count("[hidden]") == 2


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["--http", "0"], "SLACK_SIGNING_SECRET is not set"), (["--heartbeat", "x"], "https://")],
)
def test_run_refuses_what_could_not_work(mobdesk, arguments, said):
    mobdesk("init")
    done = mobdesk("run", *arguments)
    assert done.status == 2 and said in done.err
