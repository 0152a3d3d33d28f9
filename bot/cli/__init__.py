"""The `mobdesk` program. Each module here adds its commands through `register(app)`.

They import Slack's libraries inside the command, so that `mobdesk ask` starts quickly.
"""

import gc
import io
import sys
from importlib import metadata
from typing import Annotated

import typer
from sqlalchemy.exc import DBAPIError

from bot.discovery import modules_in
from bot.errors import Unreachable
from standards.findings import Refused
from storage.database import DatabaseBusy

REFUSED, FAILED = 2, 1


def _print_version(asked: bool) -> None:
    if not asked:
        return
    try:
        print(f"mobdesk {metadata.version('mobdesk')}")
    except metadata.PackageNotFoundError:
        _leave("This copy of mobdesk has no version until it is installed: pip install .", FAILED)
    raise typer.Exit


def _program_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version and exit.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Declares the options that come before a command."""


def build() -> typer.Typer:
    app = typer.Typer(
        name="mobdesk",
        help="Keeps a wildland-fire dispatch center's clocks, approvals and log, in Slack.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,  # they would print local variables, tokens among them
        rich_markup_mode=None,
    )
    app.callback()(_program_options)
    for module in modules_in(sys.modules[__name__]):
        module.register(app)
    return app


def main(arguments: list[str] | None = None) -> None:
    gc.set_threshold(20_000)  # at Python's 700, a tenth of the start goes on collecting nothing
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and (
            stream.encoding.lower() != "utf-8" or stream.errors == "strict"
        ):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        build()(arguments, prog_name="mobdesk")
    except DatabaseBusy as busy:  # the input was not at fault
        _leave(str(busy), FAILED)
    except Refused as refusal:
        _leave(str(refusal), REFUSED)
    except Unreachable as error:
        _leave(str(error), FAILED)
    except DBAPIError as error:
        cause = str(error.orig).splitlines()[0]
        _leave(f"The database cannot be used ({cause}); check MOBDESK_DATABASE_URL.", FAILED)
    except OSError as error:
        _leave(f"{error.filename or 'mobdesk'}: {error.strerror or error}.", FAILED)


def _leave(why: str, status: int) -> None:
    print(why, file=sys.stderr)
    sys.exit(status)
