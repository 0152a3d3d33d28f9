"""What several commands share."""

from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from bot.config import Environment
from standards.findings import Refused, quoted
from storage.database import Database
from workflows.core.runtime import Clock, real_clock
from workflows.core.settings import Center, Settings

Now = Annotated[
    str | None,
    typer.Option(metavar="ISO", help="Act as if it were this time, such as 2026-07-15T18:00Z."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
CenterOption = Annotated[
    str | None, typer.Option(metavar="UNIT", help="The center, if not the first in app.yaml.")
]


def center_in(settings: Settings, unit: str | None) -> Center:
    """Return the center that `--center` names, or else the first."""
    if unit is None:
        return settings.centers[0]
    return settings.center_named(unit)


def protect_own_files(path: Path) -> None:
    """Refuse to write over the database or the settings file, under any name."""
    env = Environment()
    own = {env.mobdesk_config: "the settings file"}
    with closing(Database(env.database_url)) as database:
        if database.file:
            for ending in ("", "-wal", "-shm"):
                own[Path(f"{database.file}{ending}")] = "the database itself"
    for file, what in own.items():
        is_linked = path.exists() and file.exists() and path.samefile(file)
        if is_linked or path.resolve() == file.resolve():
            raise Refused(f"{path} is {what}, so nothing was written. Use another name.")


def clock_at(now: str | None) -> Clock:
    if now is None:
        return real_clock
    try:
        moment = datetime.fromisoformat(now)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or not 1990 <= moment.year < 2100:
        raise Refused(f"--now {quoted(now)} is not a time with an offset, as in 2026-07-15T18:00Z.")
    return lambda: moment
