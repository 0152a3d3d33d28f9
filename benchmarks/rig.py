"""The practice workspace on the real clock, with `mobdesk run` in processes of its own.

All people, incidents and requests here are made up.
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, Self

import yaml

from bot.config import read_settings
from bot.slack.manifest import manifest
from commands.registry import load_registry
from practice import Channel, Clock, User, Workspace
from practice.person import Person
from practice.surfaces import Message
from standards.identifiers import IncidentNumber
from storage import incidents
from storage.database import Database
from workflows.core.records import Record
from workflows.core.runtime import Runtime, real_clock
from workflows.requests.model import Request, key_of
from workflows.utf.workflow import REQUEST

ROOT = Path(__file__).resolve().parents[1]
DESK_NAMES = ("default", "overhead", "equipment", "crews", "aircraft", "supplies")
CHANNELS = [Channel(f"C0{desk_name.upper()}", desk_name) for desk_name in DESK_NAMES]
PEOPLE = [User(f"U0P{n}", f"Dispatcher {n}") for n in range(50)]
SETTINGS: dict[str, Any] = {
    "admins": [PEOPLE[0].id],
    "centers": [
        {
            "unit": "ID-NIC",
            "time_zone": "America/Boise",
            "coordinators": [PEOPLE[1].id],
            "desks": {channel.name: channel.id for channel in CHANNELS},
        }
    ],
}
PER_INCIDENT = 100


def request_number(n: int) -> str:
    """The nth request number. It is unique across incidents, so it identifies a reminder."""
    return f"{'OECAS'[n % 5]}-{n // 5 + 1}"


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(int(len(values) * share), len(values) - 1)]


class Rig:
    def __init__(self, folder: Path, url: str = "", given: dict[str, Any] = SETTINGS) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.url = url or f"sqlite:///{folder / 'mobdesk.db'}"
        (folder / "app.yaml").write_text(yaml.safe_dump(given))
        registry = load_registry()
        settings = read_settings(given, registry)
        self.runtime = Runtime(settings, registry, Database(self.url), real_clock)
        self.slack = Workspace(PEOPLE, CHANNELS, Clock.real(), manifest(registry))
        self._processes: list[subprocess.Popen[bytes]] = []
        self._request_count = 0

    def __enter__(self) -> Self:
        self.slack.start()
        return self

    def __exit__(self, *error: object) -> None:
        for process in self._processes:
            process.kill()
            process.wait()
        self.slack.stop()
        self.runtime.database.close()

    def start(self, *arguments: str, module: str = "bot") -> "subprocess.Popen[bytes]":
        """Start `python -m MODULE run` in a process, without waiting for it to connect."""
        env = {
            "SLACK_API_URL": self.slack.api_url,
            "SLACK_BOT_TOKEN": self.slack.bot_token,
            "SLACK_APP_TOKEN": self.slack.app_token,
            "SLACK_SIGNING_SECRET": self.slack.signing_secret,
            "MOBDESK_CONFIG": str(self.folder / "app.yaml"),
            "MOBDESK_DATABASE_URL": self.url,
        }
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("MOBDESK_")}
        inherited.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed mobdesk is compiled
        command = [sys.executable, "-m", module, "run", *arguments]
        with (self.folder / "log").open("a") as log:
            self._processes.append(
                subprocess.Popen(command, cwd=ROOT, env=inherited | env, stdout=log, stderr=log)
            )
        return self._processes[-1]

    def answer_to(self, person: Person, line: str) -> Message:
        """Type a `/mob` line, and wait for its private answer, in the ack or after it."""
        told = len(person.ephemerals)
        person.command(f"/mob {line}")
        return self.slack.wait_for(lambda: person.ephemerals[told:], 30)[0]

    @property
    def log(self) -> str:
        return (self.folder / "log").read_text()

    def add(self, deadlines: Iterable[datetime], status: str = "open") -> list[Record[Any]]:
        """Store a request for each deadline, as an import would, and return the records."""
        added = []
        with self.runtime.context(self.runtime.settings.centers[0], writes=True) as ctx:
            for due in deadlines:
                if not added or not self._request_count % PER_INCIDENT:
                    n = self._request_count // PER_INCIDENT + 1
                    number = IncidentNumber("MT-FNF", f"{n:06}", ctx.today.year)
                    fire = incidents.enter(ctx.db, number, f"Made-up Creek {n}")
                request = request_number(self._request_count)
                state = Request(received=due - timedelta(hours=48), status=status, position="DIVS")
                added.append(Record(REQUEST, state, key_of(fire, request), fire, request))
                self._request_count += 1
            ctx.save_many([(one, "") for one in added], "imported it")
        return added

    def reminders(self) -> list[tuple[float, list[str]]]:
        """When each reminder was posted, and the requests that its lines name."""
        posts = [post for channel in CHANNELS for post in self.slack.messages(channel.id)]
        return [
            (float(post.ts), re.findall(r"(?m)^\W*([OECAS]-\d+) ", post.shown))
            for post in posts
            if post.metadata and post.metadata["event_payload"]["kind"] == "reminder"
        ]
