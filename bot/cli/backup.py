"""`mobdesk backup` and `mobdesk restore`."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._options import protect_own_files
from bot.config import Environment
from bot.errors import Unreachable
from standards.findings import Refused
from standards.phrases import counted
from storage import backup as backups
from storage.database import Database


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite the file if it exists.")
    ] = False,
) -> None:
    """Copy the whole database to one file. The bot can keep running."""
    if file.is_dir() or not file.parent.is_dir():
        raise Refused(f"{file} cannot be written; name a file in a folder that exists.")
    protect_own_files(file)
    if file.exists() and not replace:
        raise Refused(f"{file} already exists; use another name, or add --replace.")
    with closing(Database(Environment().database_url)) as database:
        try:
            counts = backups.back_up(database, file)
        except sqlite3.Error as error:
            raise Unreachable(f"No backup was written: {error}.") from None
    print(f"Wrote {file}: {_summary(counts)}.")


def restore(file: Annotated[Path, typer.Argument(help="A file from mobdesk backup.")]) -> None:
    """Fill a new database from a backup. Any backup restores to SQLite or PostgreSQL."""
    with closing(Database(Environment().database_url)) as database:
        counts = backups.restore(database, file)
        print(f"Restored {_summary(counts)} to {database}.")


def _summary(counts: dict[str, int]) -> str:
    entries = counted(counts["log"], "log entry", "log entries")
    return f"{counted(counts['records'], 'record')} and {entries}"


def register(app: typer.Typer) -> None:
    app.command()(backup)
    app.command()(restore)
