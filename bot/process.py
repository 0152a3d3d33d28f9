"""Process-wide setup: logging, interpreter tuning and stop signals."""

import ctypes
import gc
import json
import logging
import re
import signal
import sys
import threading
from collections.abc import Iterable
from datetime import UTC, datetime

_M_ARENA_MAX = -8  # from glibc's malloc.h
_SECRET = re.compile(
    r"\b(?:xox[a-z]|xapp)[-.][\w.-]+"  # a token
    r"|(?<=://)[^/\s:@]*:[^/\s]*(?=@)"  # a user and password in an address
    r"|(?<=ticket=)[^&\s'\"]+"  # a socket's address
    r"|(?<=[?&]token=)[^&\s'\"]+"  # the wall board's address
    r"|(?<=://)hooks\.slack[^\s'\"]+"  # a response URL
)


class LogFormat(logging.Formatter):
    """A JSON object or a line of text for each entry, with no secret in it, whoever wrote it."""

    def __init__(self, *, as_json: bool, secrets: Iterable[str] = ()) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._as_json = as_json
        self._secrets = list(secrets)

    def format(self, record: logging.LogRecord) -> str:
        if not self._as_json:
            return self._hide_secrets(super().format(record))
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": self._hide_secrets(record.getMessage()),
        }
        if record.exc_info:
            entry["exception"] = self._hide_secrets(self.formatException(record.exc_info))
        return json.dumps(entry)

    def _hide_secrets(self, text: str) -> str:
        return hide_secrets(text, self._secrets)


def hide_secrets(text: str, secrets: Iterable[str]) -> str:
    """Blank these secrets in the text, and whatever else looks like one."""
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        text = text.replace(secret, "[hidden]")
    return _SECRET.sub("[hidden]", text)


def start_logging(
    level: int = logging.INFO, *, as_json: bool = False, secrets: Iterable[str] = ()
) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(LogFormat(as_json=as_json, secrets=secrets))
    logging.basicConfig(level=level, handlers=[handler])
    logging.captureWarnings(True)
    logging.getLogger("alembic").setLevel(logging.ERROR)


def limit_malloc_arenas() -> None:
    """Limit glibc to two heaps, to save memory. Call it before any thread starts. By default
    threads get up to eight heaps a core, and each heap grows to its own peak."""
    if sys.platform == "linux":
        libc = ctypes.CDLL(None)
        if hasattr(libc, "mallopt"):
            libc.mallopt(_M_ARENA_MAX, 2)


def shorten_pauses() -> None:
    """Shorten two interpreter pauses that delay acks. Call it once everything is loaded."""
    gc.freeze()  # a full collection skips all that is loaded so far
    sys.setswitchinterval(0.001)  # a thread that wakes gets its turn in 1 ms, not 5


def stop_signal() -> threading.Event:
    """Return an event that Ctrl+C or SIGTERM sets. A second signal ends the process at once."""
    stop = threading.Event()

    def on_signal(number: int, _: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        stop.set()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, on_signal)
    return stop


def wait_for_stop(stop: threading.Event | None = None) -> None:
    stop = stop or stop_signal()
    while not stop.wait(1):  # on Windows an endless wait would not see Ctrl+C
        pass
