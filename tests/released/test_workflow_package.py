"""A workflow package written from the manual of release 0.1.0 still loads and works."""

import shutil
import sys
from pathlib import Path

import pytest
from commands.catalog import load_catalog

import workflows
from bot.demo.cast import MAIN

EXAMPLE = Path(__file__).with_name("callback_workflow.txt")


@pytest.fixture
def released_example(tmp_path, monkeypatch):
    package = tmp_path / "added" / "released_callback"
    package.mkdir(parents=True)
    shutil.copy(EXAMPLE, package / "__init__.py")
    monkeypatch.setattr(workflows, "__path__", [*workflows.__path__, str(package.parent)])
    load_catalog.cache_clear()
    yield
    load_catalog.cache_clear()
    sys.modules.pop("workflows.released_callback", None)
    vars(workflows).pop("released_callback", None)


def test_it_gets_a_command_a_form_a_card_a_reminder_and_a_log(released_example, world, dana):
    assert "callback" in dana.mob("help all").shown
    dana.mob("callback Lolo")
    dana.send({"By": "1300"})
    assert "Call Lolo" in world.card(MAIN).shown and "Call Lolo" in dana.mob("due").shown
    world.advance(minutes=50)
    [reminder] = world.reminders(MAIN)
    dana.click(reminder, "Called")
    assert "Dana Reyes called back" in world.card(MAIN).shown
    world.advance(hours=3)
    assert world.reminders(MAIN) == [reminder]
