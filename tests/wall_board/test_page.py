"""The wall board in Chromium. The page's clock is moved, so nothing waits."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.practice.browser import PATIENCE_MS, chromium
from tests.support.rotation import load_teams
from tests.support.wall_board import open_requests

pytestmark = pytest.mark.browser
WALL, PHONE = {"width": 1920, "height": 1080}, {"width": 390, "height": 844}
PAGE_SIZE = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@contextmanager
def screen(browser, url):
    """The board on a wall. A script error, a blocked style or a stray request fails the test."""
    problems, requests = [], []
    with browser.new_context(viewport=WALL) as context:
        expect.set_options(timeout=PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda said: "Policy" in said.text and problems.append(said.text))
        page.on("request", lambda request: requests.append(request))
        page.clock.install(time=0)
        page.clock.pause_at(60)
        page.goto(url)
        yield page
    assert problems == []
    assert all(request.url.startswith(url.split("?")[0]) for request in requests)
    assert not any("token" in request.headers.get("referer", "") for request in requests)


def assert_fits_wall_and_phone(page):
    assert page.evaluate(PAGE_SIZE) == [1920, 1080]
    page.set_viewport_size(PHONE)
    assert page.evaluate(PAGE_SIZE)[0] == 390


def test_with_no_requests_it_says_so(browser, url):
    with screen(browser, url) as page:
        expect(page.locator("#due")).to_contain_text("Nothing is overdue")
        expect(page.get_by_role("alert")).to_be_hidden()
        assert_fits_wall_and_phone(page)


def test_with_2000_requests_every_desk_shows_and_the_rest_are_counted(browser, world, url):
    load_teams(world)
    open_requests(world, 2000)
    with screen(browser, url) as page:
        expect(page.locator(".total")).to_have_text(["560 overdue", "1,440 due in 48 hours"])
        expect(page.locator(".item.overdue")).to_have_count(10)
        expect(page.locator(".item.soon")).to_have_count(10)
        expect(page.locator(".more")).to_have_text(["+396 more"] * 5)
        expect(page.locator("#due footer")).to_contain_text("1,980 more not shown")
        assert page.locator(".item").last.bounding_box()["height"] >= 28
        assert_fits_wall_and_phone(page)


def test_it_says_when_it_is_stale_keeps_its_picture_and_recovers(browser, world, url):
    with screen(browser, url) as page:
        banner, due = page.get_by_role("alert"), page.locator("#due")

        def refresh_shows(warning):
            page.clock.fast_forward(31_000)
            expect(banner).to_contain_text(warning)
            expect(due).to_contain_text("O-12")
            assert page.evaluate(PAGE_SIZE) == [1920, 1080]

        def recovers():
            page.clock.fast_forward(10_000)
            expect(banner).to_be_hidden()

        world.ask("utf MT-FNF-567 O-12")
        page.clock.fast_forward(10_000)
        expect(due).to_contain_text("O-12")

        page.context.set_offline(True)
        with page.expect_event("requestfailed"):
            refresh_shows("The server cannot be reached")
        expect(banner).to_contain_text("Last updated Wed 7/15 1200 MDT")
        page.context.set_offline(False)
        recovers()

        world.advance(minutes=1)
        refresh_shows("The bot has stopped")
        world.bot.tick()
        recovers()

        world.settle()
        store = world.runtime.database.file
        away = store.rename(store.with_name("away.db"))
        refresh_shows("The database cannot be read")
        page.reload()
        expect(due).to_contain_text("O-12")
        away.rename(store)
        recovers()
