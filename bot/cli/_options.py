"""What several commands share."""

from datetime import datetime
from typing import Annotated

import typer

from standards.findings import Refused, quoted
from workflows.core.runtime import Clock, real_clock
from workflows.core.settings import Center, Settings

Now = Annotated[
    str | None,
    typer.Option(metavar="ISO", help="Act as if it were this time, given with its offset."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
CenterOption = Annotated[
    str | None, typer.Option(metavar="UNIT", help="The center, if not the first in app.yaml.")
]


def center_in(settings: Settings, unit: str | None) -> Center:
    """Return the center that `--center` names, or else the first."""
    if unit is None:
        return settings.centers[0]
    return settings.center_named(unit)


def clock_at(now: str | None) -> Clock:
    if now is None:
        return real_clock
    try:
        moment = datetime.fromisoformat(now)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or not 1990 <= moment.year < 2100:
        raise Refused(f"--now {quoted(now)} is not a time with an offset, as in 2026-07-15T18:00Z.")
    return lambda: moment
