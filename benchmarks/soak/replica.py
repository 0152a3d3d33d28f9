"""`mobdesk run`, with a clock that the soak can set, and seconds in place of two long waits.

Setting the machine's own clock would disturb all else on it. The monotonic clock is left alone.
"""

import os
import threading
from datetime import datetime, timedelta, tzinfo
from pathlib import Path
from typing import Self
from unittest.mock import patch

from bot.cli import main
from workflows.core.reminders.ladder import EscalationOptions

BETWEEN_RUNGS = timedelta(seconds=2)
SLACK_IS_DOWN_AFTER = timedelta(seconds=3)


def _clock_file(folder: Path, process_id: int) -> Path:
    return folder / f"clock-{process_id}"


def set_clock(folder: Path, process_id: int, seconds_ahead: float) -> None:
    """Set a replica's clock, in one step."""
    draft = folder / f"clock-draft-{threading.get_ident()}"
    draft.write_text(str(seconds_ahead))
    draft.replace(_clock_file(folder, process_id))


def _run() -> None:
    file = _clock_file(Path(os.environ["MOBDESK_CONFIG"]).parent, os.getpid())

    class SettableDatetime(datetime):
        @classmethod
        def now(cls, tz: tzinfo | None = None) -> Self:
            ahead = float(file.read_text()) if file.exists() else 0
            return datetime.now(tz) + timedelta(seconds=ahead)  # type: ignore[return-value]

    EscalationOptions.model_fields["after"].default = BETWEEN_RUNGS  # app.yaml counts in minutes
    EscalationOptions.model_rebuild(force=True)
    with (
        patch("workflows.core.runtime.datetime", SettableDatetime),
        patch.multiple("bot.outages.slack", DOWN_AFTER=SLACK_IS_DOWN_AFTER, CHECK_SECONDS=1),
    ):
        main()


if __name__ == "__main__":
    _run()
