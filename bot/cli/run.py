"""`mobdesk run`."""

import logging

import typer

from bot.config import Environment, open_office
from bot.process import start_logging, wait_for_stop


def run() -> None:
    """Run the bot. Creates and migrates its database."""
    from bot.service import Bot

    env = Environment()
    office = open_office(env)
    start_logging()
    bot = Bot(office, env.slack_bot_token.get_secret_value(), env.slack_api_url)
    try:
        bot.connect(env.slack_app_token.get_secret_value())
        bot.start_ticking()
        logging.getLogger(__name__).info(
            "mobdesk is running for %s", ", ".join(office.settings.by_unit)
        )
        wait_for_stop()
    finally:
        bot.stop()


def register(app: typer.Typer) -> None:
    app.command()(run)
