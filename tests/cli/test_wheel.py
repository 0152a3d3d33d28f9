"""The built wheel, unpacked away from the checkout, runs the demo in a real browser."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from playwright.sync_api import expect

from tests.practice.browser import chromium, visit

ROOT = Path(__file__).parents[2]
PACKAGES = ("bot", "commands", "workflows", "storage", "standards", "practice")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def files_in(root):
    found = (path for package in PACKAGES for path in (root / package).rglob("*"))
    return {p.relative_to(root) for p in found if p.is_file() and "__pycache__" not in p.parts}


def test_migrations_tables_and_page_assets_all_ship(installed):
    assert files_in(installed) == files_in(ROOT)


@pytest.fixture
def demo_url(installed, tmp_path):
    command = [sys.executable, "-m", "bot", "demo", "--port", "0"]
    environment = os.environ | {"PYTHONPATH": str(installed)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, **pipes) as demo:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", demo.stdout.readline())[0]
        finally:
            demo.terminate()
            _, complaints = demo.communicate(timeout=60)
    assert complaints == "" and not list(tmp_path.iterdir())


@pytest.mark.browser
def test_a_visitor_sees_a_48_hour_reminder_arrive_and_acts_on_it(request):
    with chromium() as browser, visit(browser, request.getfixturevalue("demo_url")) as visitor:
        visitor.try_tip("Watch a deadline arrive")
        reminder = visitor.message("The 48 hours are up")
        expect(reminder).to_contain_text("@Cora Diaz")
        visitor.press("UTF", reminder)
        visitor.field("Reason").fill("Nobody is free")
        visitor.press("Return UTF", visitor.modal)
        expect(visitor.message("Returned UTF")).to_contain_text("Nobody is free")
