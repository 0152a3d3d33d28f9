"""`mobdesk demo`."""

import errno
import logging
import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from bot.process import start_logging, wait_for_stop
from standards.findings import Refused

USUAL_PORT = 8470


def demo(
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help=f"By default {USUAL_PORT}, or any free port."),
    ] = None,
) -> None:
    """Run the real bot against the practice workspace. Needs no token, settings or network."""
    from bot.demo.runner import Demo

    start_logging(logging.WARNING)
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        del os.environ[name]
    os.environ["NO_PROXY"] = "*"  # the workspace is on this machine, where no proxy can reach it
    with TemporaryDirectory(prefix="mobdesk-demo-") as folder:
        try:
            running = Demo(Path(folder), USUAL_PORT if port is None else port)
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise
            if port is not None:
                raise Refused(f"Port {port} is in use; choose another with --port.") from None
            running = Demo(Path(folder), 0)
        try:
            print(f"The practice workspace is at {running.workspace.url}", flush=True)
            print(f"Its wall board is at {running.board_url}", flush=True)
            print("It is not Slack, and its data is made up. Press Ctrl+C to stop.", flush=True)
            wait_for_stop()
        finally:
            running.stop()


def register(app: typer.Typer) -> None:
    app.command()(demo)
