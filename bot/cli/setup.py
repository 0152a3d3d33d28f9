"""`mobdesk init` and `mobdesk manifest`."""

import json
from typing import Annotated

import typer

from bot.config import STARTER, Environment
from bot.slack.manifest import creation_link
from bot.slack.manifest import manifest as build_manifest
from commands.registry import load_registry
from standards.findings import Refused


def init() -> None:
    """Write a starting app.yaml."""
    path = Environment().mobdesk_config
    if path.exists():
        raise Refused(f"{path} already exists, so I left it alone. Edit it, or rename it.")
    path.write_bytes(STARTER.read_bytes())
    print(f"Wrote {path}. Put your center, people and channels in it, then run mobdesk doctor.")


def manifest(
    url: Annotated[
        str | None,
        typer.Option("--url", metavar="URL", help="The public request URL, for run --http."),
    ] = None,
    link: Annotated[
        bool, typer.Option("--link", help="Print a link that creates the app in Slack instead.")
    ] = False,
) -> None:
    """Print the Slack app manifest."""
    if url and not url.startswith(("https://", "http://")):
        raise Refused("--url must be a full address, as in https://mob.example.gov/slack/events.")
    built = build_manifest(load_registry(), url)
    if link:
        print(creation_link(built, Environment().slack_api_url))
    else:
        print(json.dumps(built, indent=2))


def register(app: typer.Typer) -> None:
    app.command()(init)
    app.command()(manifest)
