"""`mobdesk doctor`."""

from typing import Annotated

import typer

from bot.config import Environment
from bot.errors import Unreachable
from standards.findings import Refused
from standards.phrases import counted


def doctor(
    http: Annotated[bool, typer.Option("--http", help="Check for run --http.")] = False,
) -> None:
    """Check the settings, tokens, scopes, channels and database, and say how to mend each."""
    from bot.diagnostics import checks

    faults = []
    for check in checks(Environment(), http=http):
        print(f"{check.verdict:<5} {check.text}", flush=True)
        if check.verdict in ("MEND", "FAIL"):
            faults.append(check)
    if faults:
        summary = f"{counted(len(faults), 'thing')} to mend. First: {faults[0].text}"
        if any(check.verdict == "MEND" for check in faults):
            raise Refused(summary)
        raise Unreachable(summary)
    print("All is well.")


def register(app: typer.Typer) -> None:
    app.command()(doctor)
