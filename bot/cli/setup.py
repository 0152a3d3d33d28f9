"""`mobdesk init` and `mobdesk manifest`."""

import json
from typing import Annotated

import typer

from bot.config import STARTER, Environment
from bot.slack.manifest import manifest as build_manifest
from commands.registry import load_registry
from standards.findings import Refused


def init() -> None:
    """Write a starting app.yaml."""
    path = Environment().mobdesk_config
    if path.exists():
        raise Refused(f"{path} is already there, so I left it alone; edit it, or move it away.")
    path.write_bytes(STARTER.read_bytes())
    print(f"Wrote {path}. Put your center, people and channels in it, then run mobdesk doctor.")


def manifest(
    url: Annotated[str | None, typer.Option(help="The public request URL, for run --http.")] = None,
) -> None:
    """Print the Slack app manifest."""
    print(json.dumps(build_manifest(load_registry(), url), indent=2))


def register(app: typer.Typer) -> None:
    app.command()(init)
    app.command()(manifest)
