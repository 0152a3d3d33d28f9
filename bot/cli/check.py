"""`mobdesk check roster`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._options import AsJson
from bot.config import Environment, load_settings
from bot.render.terminal import as_text
from standards.findings import Refused
from standards.identifiers import read_request
from standards.rosters import CONFIGURATIONS, check_roster, read_team_kind
from storage.files import TERMINAL
from workflows.roster.api import WhichTeam, check_reply, own_roster_headings, read_roster


def _own_headings() -> dict[str, str]:
    """Return the center's own column headings, so that a file reads as it would in Slack."""
    path = Environment().mobdesk_config
    if not path.exists():
        return {}
    try:
        settings = load_settings(path)
    except Refused:
        print(f"{path} has a mistake, so its own headings were not used.", file=sys.stderr)
        return {}
    return own_roster_headings(settings, settings.centers[0])


def roster(
    file: Annotated[Path, typer.Argument(help="A CSV file or a workbook.")],
    team: Annotated[
        str, typer.Option(metavar="KIND", help=f"One of: {', '.join(CONFIGURATIONS)}.")
    ] = "cimt",
    as_json: AsJson = False,
    request: Annotated[
        str, typer.Option(metavar="O-6", help="The team's request, in a whole incident's export.")
    ] = "",
) -> None:
    """Check a roster against its team's configuration. Needs no settings, and saves nothing."""
    kind = read_team_kind(team)
    headings = _own_headings()
    if request:
        request = read_request(request)
    try:
        with file.open("rb") as opened:
            listed = read_roster(opened.read(TERMINAL.size + 1), headings=headings, request=request)
    except WhichTeam as several:
        raise Refused(
            f"{several} Say which, as in --request {next(iter(several.teams))}."
        ) from None
    except OSError as error:
        raise Refused(f"{file} cannot be read: {error.strerror}.") from None
    reply = check_reply(check_roster(listed.members, kind), listed.notes)
    print(json.dumps(reply.data) if as_json else as_text(reply))


def register(app: typer.Typer) -> None:
    check = typer.Typer(help="Check a file against the standards.", no_args_is_help=True)
    check.command()(roster)
    app.add_typer(check, name="check")
