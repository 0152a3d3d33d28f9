import gc
import logging
import os
import shutil
from contextlib import closing
from types import SimpleNamespace

import pytest

from bot.cli import main
from bot.demo import cast
from commands.registry import load_registry
from storage.database import Database
from tests.postgres import Postgres
from tests.support.outside import MailServer, Webhook
from tests.support.world import World

STORES = ("sqlite", "postgresql")
ON_BOTH = {"storage"}


def pytest_addoption(parser):
    parser.addoption("--store", choices=[*STORES, "both"], help="Run every test on this database.")


def pytest_configure(config):
    config.addinivalue_line("markers", "stores(*names): runs on exactly these databases")


def pytest_xdist_auto_num_workers():
    """One more than the cores, since some tests spend their time waiting on other processes."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_finish():
    gc.freeze()  # otherwise each collection walks every module again
    gc.set_threshold(20_000)


def pytest_generate_tests(metafunc):
    """Tests in the folders of `ON_BOTH` run on both databases, and the rest on SQLite."""
    if "store" not in metafunc.fixturenames:
        return
    usual = "both" if metafunc.definition.path.parent.name in ON_BOTH else "sqlite"
    asked = metafunc.config.getoption("--store") or usual
    marked = metafunc.definition.get_closest_marker("stores")
    stores = marked.args if marked else STORES if asked == "both" else (asked,)
    if stores != ("sqlite",):
        metafunc.parametrize("store", stores)


@pytest.fixture(autouse=True)
def _never_the_real_slack(monkeypatch):
    monkeypatch.setenv("SLACK_API_URL", "http://127.0.0.1:9/api/")
    for name in list(os.environ):
        if name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
        if name.startswith(("SLACK_", "MOBDESK_")) and name not in (
            "SLACK_API_URL",
            "MOBDESK_BROWSER",
        ):
            monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "empty.db"
    database = Database(f"sqlite:///{path}")
    database.open()
    database.close()
    return path


@pytest.fixture(scope="session")
def postgres():
    """A server of the suite's own, started when a test first needs it."""
    with Postgres() as server:
        yield server


@pytest.fixture
def store():
    """Which database `database_url` names. `pytest_generate_tests` overrides it."""
    return "sqlite"


@pytest.fixture
def database_url(store, request, tmp_path):
    if store == "sqlite":
        empty = request.getfixturevalue("empty_store")
        yield f"sqlite:///{shutil.copy(empty, tmp_path / 'test.db')}"
    else:
        with request.getfixturevalue("postgres").database() as url:
            yield url


@pytest.fixture
def registry():
    """The workflows that each world runs. A folder overrides this to add one."""
    return load_registry()


@pytest.fixture
def make_world(database_url, registry, caplog):
    """Makes a `World`. Each also proves that Slack refused nothing and nothing crashed."""
    made = []

    def make(url=database_url, **settings):
        made.append(World(url, registry=registry, **settings))
        return made[-1]

    yield make
    for world in made:
        world.stop()
        if world.slack:
            world.slack.stop()
            assert world.slack.refusals == []
    crashes = [r for r in caplog.get_records("call") if r.levelno >= logging.ERROR and r.exc_info]
    if not any(getattr(world, "expects_errors", False) for world in made):
        assert [r.exc_text for r in crashes if r.name.startswith(("bot", "workflows"))] == []


@pytest.fixture
def world(make_world):
    """The product in the practice workspace."""
    return make_world()


@pytest.fixture
def direct(make_world):
    """A world with no Slack, which is much quicker."""
    return make_world(slack=False)


@pytest.fixture
def runtime(direct):
    """The settings, store and clock of `direct`."""
    return direct.runtime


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


@pytest.fixture
def webhook():
    """Stands in for a text-message provider, or for Teams."""
    with closing(Webhook()) as server:
        yield server


@pytest.fixture
def mail():
    """A mail server on loopback."""
    with closing(MailServer()) as server:
        yield server
