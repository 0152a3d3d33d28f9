import logging
import shutil
from types import SimpleNamespace

import pytest

from bot.cli import main
from bot.demo import cast
from storage.database import Database
from tests.harness import NOW, World, open_office


@pytest.fixture(autouse=True)
def _never_the_real_slack(monkeypatch):
    monkeypatch.setenv("SLACK_API_URL", "http://127.0.0.1:9/api/")
    for name in ("SLACK_BOT_TOKEN", "SLACK_APP_TOKEN", "MOBDESK_CONFIG", "MOBDESK_DATABASE_URL"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "empty.db"
    database = Database(f"sqlite:///{path}")
    database.open()
    database.close()
    return path


@pytest.fixture
def database_url(empty_store, tmp_path):
    return f"sqlite:///{shutil.copy(empty_store, tmp_path / 'test.db')}"


@pytest.fixture
def office(database_url):
    """The product with no Slack, at a clock that stands still. Use it with `harness.ask`."""
    opened = open_office(database_url, lambda: NOW)
    yield opened
    opened.database.close()


@pytest.fixture
def make_world(database_url, caplog):
    """Every test that uses this also proves that Slack refused nothing and nothing crashed."""
    made = []

    def make(**settings):
        made.append(World(database_url, **settings))
        return made[-1]

    yield make
    for world in made:
        world.stop()
        world.slack.stop()
        assert world.slack.refusals == []
    crashes = [r for r in caplog.get_records("call") if r.levelno >= logging.ERROR and r.exc_info]
    if not any(getattr(world, "expects_errors", False) for world in made):
        assert [r.exc_text for r in crashes if r.name.startswith(("bot", "workflows"))] == []


@pytest.fixture
def world(make_world):
    return make_world()


@pytest.fixture
def dana(world):
    """A dispatcher."""
    return world.person(cast.DANA)


@pytest.fixture
def ben(world):
    """Another dispatcher."""
    return world.person(cast.BEN)


@pytest.fixture
def cora(world):
    """The coordinator."""
    return world.person(cast.CORA)


@pytest.fixture
def mobdesk(capsys, monkeypatch, tmp_path):
    """Runs the program in an empty folder, and gives its `status`, `out` and `err`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as leaving:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=leaving.value.code, out=out, err=err)

    return run
