"""Launch headless Chromium, and drive the practice page as a visitor would."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
DESKTOP, PHONE = 1360, 390
PATIENCE_MS = 15_000


def find_chromium(playwright):
    if chosen := os.environ.get("MOBDESK_BROWSER"):
        return shutil.which(chosen)
    on_path = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    own = playwright.chromium.executable_path
    return next(filter(None, on_path), own if Path(own).exists() else None)


@contextmanager
def chromium():
    """A browser. Without one the test is skipped, or fails if CI=true."""
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            stop = pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip
            stop(
                "No Chromium found: put one on PATH, name it in MOBDESK_BROWSER, "
                "or run `playwright install chromium`."
            )
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def visit(browser, url, user=None, channel=None, width=DESKTOP, height=None, **context_options):
    """A visitor at the page. A script error, or a request to another host, fails the visit."""
    phone = width < 720
    viewport = {"width": width, "height": height or (844 if phone else 860)}
    context = browser.new_context(viewport=viewport, has_touch=phone, **context_options)
    context.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    page, problems = context.new_page(), []

    def watch(request):
        if urlsplit(request.url).netloc not in ("", urlsplit(url).netloc):
            problems.append(f"asked for {request.url}")

    page.on("request", watch)
    page.on("pageerror", lambda error: problems.append(str(error)))
    try:
        place = {key: value for key, value in (("user", user), ("channel", channel)) if value}
        page.goto(f"{url}#{urlencode(place)}")
        page.wait_for_selector("body[data-channel]")
        yield Visitor(page)
    finally:
        context.close()
        assert not problems, problems


class Visitor:
    """What a person does on the page, by what they see. `page` is Playwright's, for the rest."""

    def __init__(self, page):
        self.page = page
        self.composer = page.get_by_role("textbox", name="Message", exact=True)
        self.modal = page.get_by_role("dialog")
        self.thread = page.locator("#thread")
        self.home = page.locator("#home")
        self.clock = page.locator("#clock time")
        self.toasts = page.locator(".toast")

    def message(self, text):
        """The newest message in the conversation that says this."""
        return self.page.locator("#timeline .message", has_text=text).last

    def entry(self, channel):
        """A line of the sidebar, by a channel's id or "home"."""
        return self.page.locator(f"#sidebar [data-channel='{channel}']")

    def send(self, text):
        self.composer.fill(text)
        self.composer.press("Enter")

    def open(self, channel):
        if (drawer := self.page.get_by_role("button", name="Conversations")).is_visible():
            drawer.click()
        self.entry(channel).click()
        expect(self.page.locator("body")).to_have_attribute("data-channel", channel)

    def become(self, name):
        self.page.get_by_role("button", name="Switch role").click()
        self.pick(name)
        expect(self.page.locator("#role")).to_contain_text(name)

    def press(self, label, within=None):
        (within or self.page).get_by_role("button", name=label, exact=True).click()

    def pick(self, label):
        """Choose from the list that is open."""
        self.page.locator(".menu").get_by_role("option", name=label).first.click()

    def field(self, label):
        return self.modal.get_by_label(label, exact=True)

    def choose(self, label, option, typed=None):
        """Choose in a modal's select, after typing into it if it is a type-ahead."""
        self.field(label).click()
        if typed:
            self.page.get_by_label("Search").fill(typed)
        self.pick(option)

    def jump(self, label):
        """Move the clock with one of its controls, such as "+4 h"."""
        before = self.clock.inner_text()
        if (jumps := self.page.get_by_label("Move the clock forward")).is_visible():
            jumps.click()
            self.pick(label)
        else:
            self.press(label, self.page.locator("#clock"))
        expect(self.clock).not_to_have_text(before)

    def try_tip(self, title):
        if not self.page.locator("#tips").is_visible():
            self.press("Things to try")
        self.page.locator(".tip", has_text=title).click()

    def screenshot(self, path):
        self.page.screenshot(path=path, animations="disabled")
