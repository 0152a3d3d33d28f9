"""Bolt's listeners. Each commits its work, acks, and leaves calls to Slack to the background."""

from dataclasses import dataclass

from slack_bolt import App

from bot.slack.exchange import Exchange
from bot.slack.listeners.events import Events
from bot.slack.listeners.forms import Forms
from bot.slack.listeners.presses import Presses


@dataclass(frozen=True)
class Listeners(Exchange):
    def register(self, app: App) -> None:
        for listeners in (Presses(self), Forms(self), Events(self)):
            listeners.register(app)
