"""A workspace of made-up people, and a real Bolt app connected to it."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime

import pytest
from slack_bolt import App
from slack_bolt.adapter.socket_mode import SocketModeHandler
from slack_sdk import WebClient

from practice import Channel, Clock, User, Workspace

USERS = [
    User("UANA", "Ana Ruiz", "Dispatcher"),
    User("UBEN", "Ben Cole", "Coordinator"),
    User("UGUS", "Gus Lee", kind="guest"),
    User("UOUT", "Olive Tran", kind="outsider"),
]
CHANNELS = [
    Channel("CDESK", "overhead", "Overhead desk"),
    Channel("CCREW", "crews"),
    Channel("CAWAY", "lobby", bot_is_member=False),
    Channel("CPRIV", "managers", private=True, bot_is_member=False),
]
START = datetime(2026, 7, 14, 20, 0, tzinfo=UTC)


class Stopwatch:
    seconds = 0.0

    def __call__(self):
        return self.seconds


@pytest.fixture
def stopwatch():
    return Stopwatch()


@pytest.fixture
def options():
    """Arguments for the workspace; a test overrides them by parametrizing this name."""
    return {}


@pytest.fixture
def workspace(stopwatch, options):
    with Workspace(USERS, CHANNELS, Clock(START), monotonic=stopwatch, **options) as running:
        yield running


@pytest.fixture
def api(workspace):
    return WebClient(workspace.bot_token, base_url=workspace.api_url, retry_handlers=[])


@contextmanager
def connected(app, workspace, **settings):
    expected = workspace.connections + 1
    handler = SocketModeHandler(app, workspace.app_token, **settings)
    handler.connect()
    workspace.wait_connected(expected)
    try:
        yield handler
    finally:
        # Closed from the client's side first, the SDK sits out its read and its pollers.
        handler.client.auto_reconnect_enabled = False
        handler.client.default_auto_reconnect_enabled = False
        workspace.faults.drop_sockets()
        threading.Thread(target=handler.close, daemon=True).start()


@pytest.fixture
def connect(workspace):
    return lambda app, **settings: connected(app, workspace, **settings)


@pytest.fixture
def app(workspace, api):
    """A Bolt app with no listeners yet."""
    bolt = App(client=api, signing_secret=workspace.signing_secret, process_before_response=True)
    with connected(bolt, workspace):
        yield bolt


@pytest.fixture
def ana(workspace):
    return workspace.person("UANA")
