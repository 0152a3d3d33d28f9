"""`mobdesk run`."""

import logging
import sys
from contextlib import suppress
from enum import StrEnum
from typing import Annotated
from urllib.parse import urlsplit

import typer

from bot.config import Environment, open_runtime
from bot.process import (
    limit_malloc_arenas,
    shorten_pauses,
    start_logging,
    stop_signal,
    wait_for_stop,
)
from standards.findings import Refused
from storage.database import UNAVAILABLE
from workflows.core.settings import Settings

log = logging.getLogger(__name__)


class Logs(StrEnum):
    JSON = "json"
    TEXT = "text"


def run(
    http: Annotated[
        int | None,
        typer.Option(
            metavar="PORT", min=0, max=65535, help="Receive Slack's requests at /slack/events."
        ),
    ] = None,
    health: Annotated[
        int | None,
        typer.Option(
            metavar="PORT",
            min=0,
            max=65535,
            envvar="MOBDESK_HEALTH_PORT",
            help="Serve /healthz, /metrics and any wall board. The --http port has them too.",
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(envvar="MOBDESK_HOST", help="The address to listen on.")
    ] = "127.0.0.1",
    heartbeat: Annotated[
        str,
        typer.Option(
            metavar="URL",
            envvar="MOBDESK_HEARTBEAT_URL",
            help="Call this URL every minute while healthy.",
        ),
    ] = "",
    logs: Annotated[
        Logs | None,
        typer.Option(
            envvar="MOBDESK_LOGS",
            help="The log format: by default, text at a terminal and JSON elsewhere.",
        ),
    ] = None,
) -> None:
    """Run the bot. Creates and migrates its database."""
    from bot.delivery import providers
    from bot.service import Bot
    from bot.slack.request_executor import requests_held
    from bot.slack.tokens import check_signing_secret

    env = Environment()
    runtime = open_runtime(env)
    if runtime.database.is_sqlite and not runtime.database.file:
        raise Refused(
            "MOBDESK_DATABASE_URL names no file, so every clock would be lost when the bot stops. "
            "Name one, as in sqlite:///mobdesk.db."
        )
    providers.check_settings(runtime.settings)
    bot_token = env.slack_bot_token.get_secret_value()
    app_token = env.slack_app_token.get_secret_value()
    signing_secret = env.slack_signing_secret.get_secret_value()
    board_token = env.mobdesk_board_token.get_secret_value()
    if http is not None:
        check_signing_secret(signing_secret)
    if heartbeat and not _is_a_web_address(heartbeat):
        raise Refused("The heartbeat must be an address that starts with https:// or http://.")
    as_json = logs is Logs.JSON or (logs is None and not sys.stderr.isatty())
    secrets = bot_token, app_token, signing_secret, board_token, heartbeat
    start_logging(as_json=as_json, secrets=secrets)
    limit_malloc_arenas()
    bot = Bot(runtime, bot_token, env.slack_api_url, paced=True)
    try:
        stop = stop_signal()
        if board_token:
            bot.add_wall_board(board_token)
            if http is None and health is None:
                log.warning("MOBDESK_BOARD_TOKEN is set, but the wall board needs --health PORT.")
        if health is not None and health != http:
            log.info("Health and metrics are on %s port %s", host, bot.serve_health(host, health))
        # Each lookup that came during the warm-up would build the same indexes again beside it.
        with requests_held(bot.app, bot.people):
            if http is None:
                bot.connect(app_token)
            else:
                log.info("Listening on %s port %s", host, bot.listen(signing_secret, host, http))
            with suppress(*UNAVAILABLE):
                bot.warm_up()
            shorten_pauses()
        bot.start_ticking(heartbeat)
        _say_who_may_dispatch(runtime.settings)
        log.info("mobdesk is running for %s", ", ".join(runtime.settings.by_unit))
        wait_for_stop(stop)
        log.info("Stopping")
    finally:
        bot.stop()


def _say_who_may_dispatch(settings: Settings) -> None:
    """Log each center that is open to everyone. A list left blank is likely to be a mistake."""
    from bot.diagnostics import open_to_everyone

    for center in settings.centers:
        if center.dispatchers is None:
            is_blank = "dispatchers" in center.model_fields_set
            log.log(logging.WARNING if is_blank else logging.INFO, open_to_everyone([center.unit]))


def _is_a_web_address(text: str) -> bool:
    try:
        parts = urlsplit(text)
    except ValueError:
        return False
    return parts.scheme in ("http", "https") and bool(parts.hostname)


def register(app: typer.Typer) -> None:
    app.command()(run)
