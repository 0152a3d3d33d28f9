"""The running bot. Everything is wired together here."""

import logging
import threading
from datetime import UTC

from apscheduler.schedulers.background import BackgroundScheduler
from slack_bolt import App
from slack_bolt.adapter.socket_mode import SocketModeHandler
from slack_bolt.authorization import AuthorizeResult

from bot.background import Background
from bot.delivery.courier import Courier
from bot.slack.api import Slack
from bot.slack.directory import Directory
from bot.slack.listeners import Listeners
from bot.slack.tokens import check_app_token, identify
from commands.switchboard import Switchboard
from workflows.core.dispatching import plan_routines
from workflows.core.office import Office

TICK_SECONDS = 0.25
THREADS = 64  # a full dispatch floor at once, each waiting on a slow Slack


class Bot:
    def __init__(self, office: Office, bot_token: str, api_url: str) -> None:
        self.office, self.slack = office, Slack(bot_token, api_url)
        me = identify(self.slack)
        authorized = AuthorizeResult.from_auth_test_response(
            auth_test_response=me, bot_token=bot_token
        )
        self.app = App(
            client=self.slack.client,
            authorize=lambda: authorized,
            process_before_response=True,
            request_verification_enabled=False,  # Socket Mode has no signatures
            logger=logging.getLogger("bolt"),
        )
        self.later = Background("answer", THREADS)
        people = Directory(self.slack, me["team_id"], office.clock)
        Listeners(Switchboard(office), self.slack, people, self.later).register(self.app)
        self.courier = Courier(office, self.slack)
        self._scheduler = BackgroundScheduler(timezone=UTC)
        self._socket: SocketModeHandler | None = None

    def connect(self, app_token: str) -> None:
        """Start answering, over Socket Mode."""
        self.office.database.open()
        plan_routines(self.office)
        self._socket = SocketModeHandler(self.app, app_token, concurrency=THREADS)
        self._socket.client.wss_uri = check_app_token(self.slack, app_token)
        self._socket.connect()  # type: ignore[no-untyped-call]

    def start_ticking(self) -> None:
        """Start sending. The scheduler holds nothing that matters: all that is due is in rows."""
        self._scheduler.add_job(
            self.courier.tick, "interval", seconds=TICK_SECONDS, misfire_grace_time=None
        )
        self._scheduler.start()

    def settle(self) -> None:
        """Do all that is due by the clock, and wait for it."""
        self.later.wait()
        while self.courier.tick():
            self.courier.workers.wait()
        self.courier.workers.wait()

    def stop(self) -> None:
        if self._scheduler.running:
            self._scheduler.shutdown()
        if self._socket:
            _hang_up(self._socket)
        self.later.stop()
        self.courier.stopping = True
        self.courier.workers.stop()
        self.office.database.close()


def _hang_up(socket: SocketModeHandler) -> None:
    """Take nothing new. The SDK's own close sits out its pollers for seconds, so do not wait."""
    socket.client.auto_reconnect_enabled = socket.client.default_auto_reconnect_enabled = False
    socket.client.socket_mode_request_listeners.clear()
    threading.Thread(target=socket.close, daemon=True).start()
