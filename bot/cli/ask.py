"""`mobdesk ask`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._options import AsJson, CenterOption, Now, center_in, clock_at
from bot.config import STARTER, Environment, load_settings, open_runtime
from bot.render.answers import reply_or_form
from bot.render.terminal import as_json, as_text, form_as_refusal
from commands.lines import find_command
from commands.registry import load_registry
from commands.router import Caller, Router
from standards.findings import Refused
from storage.database import Database
from workflows.core.context import ANY_PREVIEW
from workflows.core.forms.views import FormView
from workflows.core.people import TERMINAL
from workflows.core.runtime import Clock, Runtime
from workflows.core.ui.replies import Reply


def _open_without_settings(env: Environment, clock: Clock) -> Runtime:
    """Run without a settings file: as NICC, and in memory unless a database exists already."""
    has_store = env.mobdesk_database_url.get_secret_value() or env.default_database.exists()
    database = Database(env.database_url if has_store else "sqlite://")
    return Runtime(load_settings(STARTER), load_registry(), database, clock)


def ask(
    line: Annotated[
        list[str] | None, typer.Argument(help="A /mob line, or - to read standard input.")
    ] = None,
    json: AsJson = False,
    now: Now = None,
    yes: Annotated[bool, typer.Option("--yes", help="Confirm any preview.")] = False,
    save: Annotated[Path | None, typer.Option(help="A folder for files in the answer.")] = None,
    center: CenterOption = None,
) -> None:
    """Answer a /mob line, with an admin's rights."""
    env = Environment()
    clock = clock_at(now)
    has_settings = env.mobdesk_config.exists()
    runtime = open_runtime(env, clock) if has_settings else _open_without_settings(env, clock)
    asking = center_in(runtime.settings, center)
    router = Router(runtime)
    caller = Caller(TERMINAL, center=asking.unit, confirmed=ANY_PREVIEW if yes else "")

    def answer(text: str) -> Reply:
        reply: Reply | FormView
        command, rest = find_command(runtime.registry, text)
        if command and command.changes(rest) and not has_settings:
            said = f"There is no settings file at {env.mobdesk_config}; mobdesk init writes one."
            reply = Reply(said, ok=False)
        else:
            reply = reply_or_form(router.line(caller, text))
        if isinstance(reply, FormView):
            reply = form_as_refusal(reply)
        _save_files(reply, save)
        if json or reply.ok or line == ["-"]:
            print(as_json(reply, asking.time_zone) if json else as_text(reply), flush=True)
        return reply

    if line == ["-"]:
        for text in sys.stdin:
            answer(text.lstrip("\ufeff"))
        return
    reply = answer(" ".join(line or []))
    if not reply.ok:
        raise Refused(as_text(reply))


def _save_files(reply: Reply, folder: Path | None) -> None:
    for file in reply.files:
        if folder is None:
            print(f"To keep {file.name}, add --save FOLDER.", file=sys.stderr)
            continue
        folder.mkdir(parents=True, exist_ok=True)
        (folder / Path(file.name).name).write_bytes(file.content)


def register(app: typer.Typer) -> None:
    # A line may hold a negative number, such as a longitude.
    app.command(context_settings={"ignore_unknown_options": True})(ask)
