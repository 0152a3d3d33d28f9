import json
from datetime import datetime
from http.client import HTTPConnection
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import pytest

from practice.page.actions import next_thursday


def ask(workspace, path, body=None, **headers):
    connection = HTTPConnection(urlsplit(workspace.url).netloc)
    headers = {"Content-Type": "application/json", **headers}
    connection.request("GET" if body is None else "POST", path, body and json.dumps(body), headers)
    response = connection.getresponse()
    answer = response.status, response.read()
    connection.close()
    return answer


@pytest.mark.parametrize(
    "headers", [{"Host": "elsewhere.test"}, {"Origin": "http://elsewhere.test"}]
)
def test_another_site_can_neither_read_nor_act(workspace, headers):
    before = workspace.clock.now()
    assert ask(workspace, "/page/state?user=UANA", **headers)[0] == 403
    assert ask(workspace, "/page/UANA/advance", {"seconds": 60}, **headers)[0] == 403
    assert workspace.clock.now() == before


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("/assets/..%2Froutes.py", None, 404),
        ("/page/state?user=UNOBODY", None, 400),
        ("/page/UANA/_modal", {"view": "V1"}, 400),
        ("/page/UANA/advance", {"seconds": "soon"}, 400),
        ("/page/UANA/send", ["text"], 400),
    ],
)
def test_a_bad_request_is_refused(workspace, path, body, status):
    assert ask(workspace, path, body)[0] == status


def test_the_page_shows_nobody_another_persons_dms(workspace, api):
    channel = api.chat_postMessage(channel="UBEN", text="For Ben")["channel"]
    assert b"For Ben" in ask(workspace, f"/page/state?user=UBEN&channel={channel}")[1]
    assert b"For Ben" not in ask(workspace, f"/page/state?user=UANA&channel={channel}")[1]


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        ("2026-07-16T00:00-06:00", "2026-07-16T00:01-06:00"),
        ("2026-07-16T00:01-06:00", "2026-07-23T00:01-06:00"),
        ("2026-10-29T12:00-06:00", "2026-11-05T00:01-07:00"),
    ],
)
def test_next_thursday_follows_the_wall_clock(now, expected):
    moment = next_thursday(datetime.fromisoformat(now), ZoneInfo("America/Boise"))
    assert moment == datetime.fromisoformat(expected)
