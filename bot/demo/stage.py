"""Sets the demo up, and takes it down."""

from pathlib import Path

from bot.config import read_settings
from bot.demo import cast, scenes
from bot.demo.script import Scene, Script
from bot.service import Bot
from bot.slack.manifest import COMMAND, manifest
from commands.catalog import load_catalog
from practice import Clock, Workspace
from storage.database import Database
from workflows.core.catalog import Catalog, parts_in
from workflows.core.office import Office
from workflows.core.parts import Verb


def story() -> list[Scene]:
    return sorted(Catalog(parts_in(scenes)).all(Scene), key=lambda scene: scene.order)


class Demo:
    def __init__(self, folder: Path, port: int = 0) -> None:
        catalog = load_catalog()
        clock = Clock(cast.OPENS, running=True)
        verbs = sorted(catalog.all(Verb), key=lambda verb: verb.order)
        self.workspace = Workspace(
            cast.USERS,
            cast.CHANNELS,
            clock,
            manifest(catalog),
            hints=[(f"{COMMAND} {line}", v.summary) for v in verbs for line in v.examples],
            tips=[tip for scene in story() for tip in scene.tips],
            port=port,
        ).start()
        database = Database(f"sqlite:///{folder / 'demo.db'}")
        office = Office(read_settings(cast.SETTINGS, catalog), catalog, database, clock.now)
        self.bot = Bot(office, self.workspace.bot_token, self.workspace.api_url)
        self.bot.connect(self.workspace.app_token)
        for scene in story():
            scene.play(Script(office))
        self.bot.settle()
        self.bot.start_ticking()

    def stop(self) -> None:
        self.bot.stop()
        self.workspace.stop()
