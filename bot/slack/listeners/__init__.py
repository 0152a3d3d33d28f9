"""Bolt's listeners. Each commits its work, acks, and leaves calls to Slack to the background."""

from slack_bolt import App

from bot.slack.listener_services import ListenerServices
from bot.slack.listeners.events import EventListeners
from bot.slack.listeners.forms import FormListeners
from bot.slack.listeners.presses import PressListeners


def register_listeners(app: App, services: ListenerServices) -> None:
    for listeners in (PressListeners(services), FormListeners(services), EventListeners(services)):
        listeners.register(app)
