import html
import logging
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.error import HTTPError
from urllib.request import urlopen

from bot.demo.cast import CORA
from bot.process import LogFormat
from tests.support.extensions import ExtensionDispatcher
from tests.support.rotation import load_teams
from tests.support.wall_board import TOKEN, serve_board


def fetch(address):
    try:
        response = urlopen(address)
    except HTTPError as error:
        response = error
    with response:
        return response.status, response.headers, response.read().decode()


def words(address):
    """The text of the page, without its markup."""
    body = re.sub(r"<(style|script)>.*?</\1>", "", fetch(address)[2], flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def test_only_the_token_shows_that_there_is_a_board(world):
    port = world.bot.serve_health("127.0.0.1", 0)
    status, _, nothing = fetch(f"http://127.0.0.1:{port}/board?token=")
    assert status == 404
    url = serve_board(world)
    board = url.split("?")[0]
    for query in ["", "token=", f"token={TOKEN[:-1]}", f"token={TOKEN}1", "token=%C3%B1%FF"]:
        status, _, body = fetch(f"{board}?center=ID-NIC&{query}")
        assert (status, body) == (404, nothing)
    status, headers, _ = fetch(url)
    assert status == 200
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")
    assert headers["Content-Security-Policy"].startswith("default-src 'none';")
    assert "unsafe" not in headers["Content-Security-Policy"]


def test_a_token_in_an_address_is_hidden_in_the_log():
    record = logging.makeLogRecord({"msg": "Bad line: b'GET /board?center=A&token=abc%2B HTTP'"})
    assert "abc" not in LogFormat(as_json=True).format(record)


def test_it_shows_the_day_as_text_and_no_notes(world, url):
    load_teams(world)
    with world.sending_held():
        dispatcher = ExtensionDispatcher(world)
        dispatcher.run("utf MT-FNF-567 O-12 DIVS received 7/13 1030")
        dispatcher.run("utf MT-FNF-567 C-3 received 7/13 1400")
        dispatcher.run("log MT-FNF-567 O-12 a private matter")
        dispatcher.run("duty take until 1800")
        crew = dispatcher.track(name="<b>Tom & Jerry</b>")
        dispatcher.send_form("release", crew, last_day="7/16", reason="a private matter")
        world.person(CORA).send_form("pl.set", national="4", area="2")
        page = words(url)
    for expected in [
        "On duty until Wed 7/15 1800 MDT Dana Reyes National PL 4 Area PL 2 1200",
        "Crews C-3 UTF deadline · Cañon Creek 1400 in 2 h DUE SOON",
        "Overhead O-12 DIVS UTF deadline · Cañon Creek 1030 OVERDUE 1 h 30 min",
        "1 North NEXT would send North 1 2 South",
        "<b>Tom & Jerry</b> O-7 Cañon Creek · day 12 of 13",
    ]:
        assert expected in page
    assert "private" not in page


def test_each_center_has_its_own_board(make_world):
    world = make_world(other_centers={"MT-NRC": {"time_zone": "America/Chicago"}})
    url = serve_board(world)
    world.ask("utf MT-FNF-567 O-12", center="MT-NRC")
    assert "O-12" not in words(url)
    (link,) = re.findall(r'<a href="(.*?)"', fetch(url)[2])
    other = words(url.split("?")[0] + html.unescape(link))
    assert "O-12" in other and "1300 Wed 7/15 CDT" in other
    assert "Use ID-NIC or MT-NRC" in words(f"{url}&center=mt-kic")
    assert fetch(f"{url}&center=%3Cb%3E")[1].get_content_type() == "text/plain"


def test_it_needs_no_write_lock_and_holds_up_no_health_check(world, url, dana, monkeypatch):
    database = world.runtime.database
    with database.write():
        assert fetch(url)[0] == 200
    is_reading, may_go_on, read = threading.Event(), threading.Event(), database.read

    @contextmanager
    def hangs_for_the_board():
        if threading.current_thread().name.startswith("wall-board"):
            is_reading.set()
            may_go_on.wait(30)
        with read() as db:
            yield db

    monkeypatch.setattr(database, "read", hangs_for_the_board)
    with ThreadPoolExecutor(10) as screens:
        pages = [screens.submit(fetch, url) for _ in range(10)]
        assert is_reading.wait(30)
        assert fetch(url.replace("/board", "/healthz"))[0] == 200
        assert "Nothing is due" in dana.mob("due").shown
        assert not any(page.done() for page in pages)
        may_go_on.set()
    assert all("Deadlines" in page.result()[2] for page in pages)
