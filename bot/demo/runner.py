"""Sets the demo up, and takes it down."""

import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from bot.config import read_settings
from bot.demo import cast, inbox, scenes
from bot.demo.script import Scene, Script
from bot.discovery import modules_in
from bot.service import Bot
from bot.slack.manifest import COMMAND, manifest
from bot.ticker import Ticker
from commands.registry import load_registry
from practice import Clock, Tip, Workspace
from storage.database import Database
from workflows.core.declarations import Command
from workflows.core.runtime import Runtime

_ABOUT_THE_BOARD = (
    "Deadlines, the rotation and every team on one page. It follows what you do here."
)


def all_scenes() -> list[Scene]:
    found = [scene for module in modules_in(scenes) for scene in module.SCENES]
    return sorted(found, key=lambda scene: scene.order)


def _with_phone(settings: dict[str, Any], workspace_url: str) -> dict[str, Any]:
    """Return the settings with texts, and the overhead desk's copies, going to the page's phone."""
    phone = f"json://{urlsplit(workspace_url).netloc}/phone"
    first, *others = settings["centers"]
    staff = cast.DANA, cast.BEN, cast.CORA, cast.ADA
    return settings | {
        "notify": {"sms": f"{phone}/{{to}}", "teams": f"{phone}/Teams"},
        "contacts": {user.id: {"sms": user.id} for user in staff},
        "centers": [first | {"copies": {"overhead": ["teams"], "teams": ["teams"]}}, *others],
    }


class Demo:
    def __init__(self, folder: Path, port: int = 0) -> None:
        registry = load_registry()
        clock = Clock(cast.OPENS, running=True)
        commands = sorted(registry.all(Command), key=lambda command: command.order)
        tips = [tip for scene in all_scenes() for tip in scene.tips]
        self.workspace = Workspace(
            cast.USERS,
            cast.CHANNELS,
            clock,
            manifest(registry),
            hints=[(f"{COMMAND} {line}", one.summary) for one in commands for line in one.examples],
            tips=tips,
            port=port,
        ).start()
        database = Database(f"sqlite:///{folder / 'demo.db'}")
        given = _with_phone(cast.THREE_CENTERS, self.workspace.url) | {"sources": [inbox.SOURCE]}
        settings = read_settings(given, registry, folder)
        reports = inbox.Inbox(folder, clock.now)
        runtime = Runtime(settings, registry, database, clock.now)
        self.bot = Bot(runtime, self.workspace.bot_token, self.workspace.api_url)
        self.bot.connect(self.workspace.app_token)
        for scene in all_scenes():
            scene.play(Script(runtime))
        self.board_url = self._serve_wall_board()
        tips.insert(1, Tip("See the wall board", _ABOUT_THE_BOARD, link=self.board_url))
        self.bot.settle()
        self.bot.start_ticking()
        self._ticker = Ticker()
        self._ticker.every(1, reports.save_due_reports)

    def _serve_wall_board(self) -> str:
        token = secrets.token_urlsafe(12)
        self.bot.add_wall_board(token)
        return f"http://127.0.0.1:{self.bot.serve_health('127.0.0.1', 0)}/board?token={token}"

    def stop(self) -> None:
        self._ticker.stop()
        self.bot.stop()
        self.workspace.stop()
