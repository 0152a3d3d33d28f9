"""`mobdesk backup` and `mobdesk restore`."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.config import Environment
from bot.errors import Unreachable
from standards.findings import Refused
from standards.phrases import counted
from storage import backup as backups
from storage.database import Database


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write.")],
    replace: Annotated[bool, typer.Option("--replace", help="Write over that file.")] = False,
) -> None:
    """Copy the whole store to one file. The bot can go on running."""
    if file.is_dir() or not file.parent.is_dir():
        raise Refused(f"{file} cannot be written; give a file's name, in a folder that exists.")
    if file.exists() and not replace:
        raise Refused(f"{file} is already there; give another name, or add --replace.")
    with closing(Database(Environment().database_url)) as database:
        try:
            counts = backups.back_up(database, file)
        except sqlite3.Error as error:
            raise Unreachable(f"No backup was written: {error}.") from None
    print(f"Wrote {file}: {_summary(counts)}.")


def restore(file: Annotated[Path, typer.Argument(help="A file from mobdesk backup.")]) -> None:
    """Fill a new store from a backup. It can be SQLite or PostgreSQL, whichever that came from."""
    with closing(Database(Environment().database_url)) as database:
        counts = backups.restore(database, file)
        print(f"Restored {_summary(counts)} to {database}.")


def _summary(counts: dict[str, int]) -> str:
    entries = counted(counts["log"], "log entry", "log entries")
    return f"{counted(counts['records'], 'record')} and {entries}"


def register(app: typer.Typer) -> None:
    app.command()(backup)
    app.command()(restore)
