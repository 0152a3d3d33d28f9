"""The running bot. Everything is wired together here."""

import logging
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from aiohttp.web import AppRunner, RouteDef
from slack_bolt import App
from slack_bolt.authorization import AuthorizeResult

from bot import metrics, web
from bot.background import Background
from bot.delivery import attempt
from bot.delivery.outbox_worker import OutboxWorker
from bot.errors import Unreachable
from bot.health import HEARTBEAT_SECONDS, Health
from bot.outages import slack as slack_outages
from bot.outages import store as store_outages
from bot.slack import user_cache
from bot.slack.api import Slack
from bot.slack.directory_sync import DirectorySync
from bot.slack.listener_services import ListenerServices
from bot.slack.listeners import register_listeners
from bot.slack.request_executor import RequestExecutor
from bot.slack.socket_mode import SocketMode
from bot.slack.tokens import check_app_token, identify
from bot.sources.watcher import SourceWatcher
from bot.ticker import Ticker
from bot.wall_board.server import WallBoard
from commands.router import Caller, Router
from storage import key_value
from workflows.core.alerts import report_left_out
from workflows.core.jobs import plan_jobs
from workflows.core.people import TERMINAL
from workflows.core.reminders import outside_reminders
from workflows.core.reminders.audit import audit
from workflows.core.runtime import Runtime

TICK_SECONDS = 0.25
AUDIT_SECONDS = 600
OUTSIDE_SECONDS = 2
THREADS = 64  # a full dispatch floor at once, each waiting on a slow Slack
log = logging.getLogger(__name__)


class Bot:
    """The whole service. `paced` keeps to Slack's rate limits; the practice workspace has none."""

    def __init__(self, runtime: Runtime, bot_token: str, api_url: str, *, paced: bool = False):
        self.runtime = runtime
        self.slack = Slack(bot_token, api_url, runtime.steady_clock)
        with _without_slack_if_need_be():
            identify(self.slack)
        self.app = _bolt_app(self.slack)
        self.later = Background("answer", THREADS)
        self.people = user_cache.UserCache(self.slack, "", runtime.steady_clock)
        services = ListenerServices(Router(runtime), self.slack, self.people, self.later)
        register_listeners(self.app, services)
        self._directory = DirectorySync(runtime, self.people)
        self.outbox_worker = OutboxWorker(runtime, self.slack, paced=paced)
        self._store_watch = store_outages.StoreWatch(runtime, self.slack)
        self.health = Health(runtime, self._store_watch)
        self._reception = RequestExecutor(self.app, self.later, self.people)
        self._ticker = Ticker()
        self._sources = SourceWatcher(runtime)
        self._socket: SocketMode | None = None
        self._wall_board: WallBoard | None = None
        self._servers: list[AppRunner] = []
        self._audited_at: float | None = None
        self._kept_address = ""
        self._stopped = False

    def connect(self, app_token: str) -> None:
        """Start answering, over Socket Mode."""
        url = ""
        with _without_slack_if_need_be():
            url = check_app_token(self.slack, app_token)
        self.runtime.database.open()
        self._socket = socket = SocketMode(self.slack, app_token, self._reception)
        self._reception.run(socket.open(url))
        self.health.is_listening = lambda: socket.is_connected

    def listen(self, signing_secret: str, host: str, port: int) -> int:
        """Start answering, over HTTP. Return the port."""
        self.runtime.database.open()
        port = self._serve(web.slack_routes(self._reception, signing_secret), host, port)
        self.health.is_listening = lambda: self._reception.is_open
        return port

    def add_wall_board(self, token: str) -> None:
        """Serve the wall board on each port that is opened after this."""
        self._wall_board = WallBoard(self.runtime, token, self.health.stoppage)

    def serve_health(self, host: str, port: int) -> int:
        return self._serve([], host, port)

    def _serve(self, routes: list[RouteDef], host: str, port: int) -> int:
        if self._wall_board:
            routes = routes + self._wall_board.routes()
        server = self._reception.run(web.serve(routes + web.health_routes(self.health), host, port))
        self._servers.append(server)
        return int(server.addresses[0][1])

    def look_over(self) -> None:
        """Plan the scheduled jobs at start, and audit the reminders every `AUDIT_SECONDS`."""
        report_left_out(self.runtime)
        self._keep_workspace_address()
        if self._audited_at is None:
            plan_jobs(self.runtime)
        elif time.monotonic() - self._audited_at < AUDIT_SECONDS:
            return
        metrics.AUDIT_REPAIRS.inc(audit(self.runtime))
        self._audited_at = time.monotonic()

    def _keep_workspace_address(self) -> None:
        url = self.slack.known_identity.get("url")
        if url and url != self._kept_address:
            with self.runtime.database.write() as db:
                key_value.keep(db, *key_value.WORKSPACE_ADDRESS, url)
            self._kept_address = url

    def tick(self) -> None:
        self.outbox_worker.tick()
        self.health.ticked()

    def check_store(self) -> None:
        self._store_watch.check(ticked_at=self.runtime.clock() - self.health.tick_age)

    def check_slack(self) -> None:
        slack_outages.check_slack(self.runtime, self.slack)

    def start_ticking(self, heartbeat_url: str = "") -> None:
        """Start sending, and watching over it."""
        self.runtime.database.after_write = self.outbox_worker.wake
        self._every(TICK_SECONDS, self.tick)
        self._every(attempt.RENEW_SECONDS, self.outbox_worker.renew_leases)
        self._every(10, self.look_over)  # so that it is soon tried again if the database was busy
        expected = user_cache.people_in(self.runtime.settings)
        self._every(user_cache.RENEW_SECONDS, partial(self.people.renew, expected))
        self._every(10, self._directory.run)
        self._every(store_outages.CHECK_SECONDS, self.check_store)
        if self.runtime.settings.notify:
            self._every(slack_outages.CHECK_SECONDS, self.check_slack)
            self._every(OUTSIDE_SECONDS, partial(outside_reminders.send_due, self.runtime))
        self._sources.start()
        if heartbeat_url:
            self._every(HEARTBEAT_SECONDS, partial(self.health.beat, heartbeat_url))

    def warm_up(self) -> None:
        """Build the look-up indexes and the largest patterns before the first acks need them."""
        lookups = "define strike team", "rule who approves an extension"
        for line in (*lookups, "rest 0600-2200", "travel 8h leave 0600"):
            Router(self.runtime).line(Caller(TERMINAL), line)

    def _every(self, seconds: float, job: Callable[[], None]) -> None:
        self._ticker.every(seconds, job)

    def settle(self) -> None:
        """Do all that is due by the clock, and wait for it."""
        self.later.wait()
        self.look_over()
        self._directory.run()
        self._sources.settle()
        self.outbox_worker.settle()
        if self.runtime.settings.notify:
            self.check_slack()
            outside_reminders.send_due(self.runtime)
            self.outbox_worker.settle()
        self._store_watch.wait()

    def stop(self) -> None:
        """Ack what was taken, disconnect, and finish what is being sent. The rest is stored."""
        if self._stopped:
            return
        self._stopped = True
        self._reception.run(self._disconnect())
        self._sources.stop()
        self.later.stop()
        self.outbox_worker.stop()
        self._ticker.stop()  # last, since it renews the leases of what is being sent
        self._store_watch.stop()
        self.people.close()
        self._reception.close()
        self.runtime.database.close()

    async def _disconnect(self) -> None:
        await self._reception.drain()
        if self._socket:
            await self._socket.close()
        for server in self._servers:
            await server.cleanup()
        if self._wall_board:
            self._wall_board.close()


@contextmanager
def _without_slack_if_need_be() -> Iterator[None]:
    """Go on if Slack does not answer, since deadlines can still go out by email or text. A token
    that it refuses is not passed over."""
    try:
        yield
    except Unreachable as error:
        log.warning("%s mobdesk starts without Slack, and keeps trying.", error)


def _bolt_app(slack: Slack) -> App:
    # With this and its secret in the environment, Bolt would start an OAuth flow of its own.
    os.environ.pop("SLACK_CLIENT_ID", None)

    def authorize() -> AuthorizeResult:
        return AuthorizeResult.from_auth_test_response(
            auth_test_response=slack.identity(), bot_token=slack.client.token
        )

    logger = logging.getLogger("bolt")
    logger.setLevel(logging.ERROR)  # it warns that it has both a token and an authorize function
    app = App(
        name="mobdesk",
        client=slack.client,
        authorize=authorize,
        process_before_response=True,
        request_verification_enabled=False,  # `bot.web` checks signatures before all else
        logger=logger,
    )
    logger.setLevel(logging.WARNING)
    return app
