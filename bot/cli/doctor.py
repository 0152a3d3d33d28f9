"""`mobdesk doctor`."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from bot.config import Environment, load_settings
from bot.errors import Unreachable
from bot.process import hide_secrets
from standards.findings import Refused, quoted
from standards.phrases import counted

if TYPE_CHECKING:
    from bot.diagnostics import Check


def doctor(
    http: Annotated[bool, typer.Option("--http", help="Check the setup for run --http.")] = False,
    live: Annotated[
        str | None,
        typer.Option(
            metavar="CHANNEL",
            help="Also post, update, upload and download in this channel (its ID or a desk's "
            "name), and send a direct message. All of it is deleted again.",
        ),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(metavar="MEMBER_ID", help="Who gets that message, if not the first admin."),
    ] = None,
    notify: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Also send a test to this contact, outside Slack."),
    ] = None,
) -> None:
    """Check the setup and say what to fix.

    It checks the settings, network, tokens, scopes, channels and database.
    """
    from bot.diagnostics import checks, send_outside_test, versions

    env = Environment()
    found = [checks(env, http=http)]
    if live is not None:
        found.append(_live_checks(env, *_channel_and_person(env, live, to)))
        print(versions())
    elif to:
        raise Refused("--to goes with --live CHANNEL.")
    if notify is not None:
        found.append(send_outside_test(env, notify))
    tokens = env.slack_bot_token, env.slack_app_token, env.slack_signing_secret
    secrets = [token.get_secret_value() for token in tokens]
    faults = []
    for group in found:
        for check in group:
            text = hide_secrets(check.text, [one for one in secrets if len(one) >= 8])
            print(f"{check.verdict:<5} {text}", flush=True)
            if check.verdict in ("FIX", "FAIL"):
                faults.append((check.verdict, text))
    if faults:
        summary = f"{counted(len(faults), 'thing')} to fix. First: {faults[0][1]}"
        if any(verdict == "FIX" for verdict, _ in faults):
            raise Refused(summary)
        raise Unreachable(summary)
    print("All is well.")


def _channel_and_person(env: Environment, channel: str, to: str | None) -> tuple[str, str | None]:
    from bot.slack.user_cache import people_in

    with suppress(Refused):  # the checks say what is wrong with the file
        settings = load_settings(env.mobdesk_config)
        desks = {str(name): its for name, its in settings.centers[0].desks.items()}
        channel = desks.get(channel.lower(), channel)
        to = to or next(iter(people_in(settings)), None)
    if not re.fullmatch(r"[CG][A-Z0-9]+", channel):
        raise Refused(
            f"--live {quoted(channel)} is not a channel's ID or a desk's name. An ID looks like "
            "C0123ABCDEF, and is at the bottom of the channel's About tab."
        )
    return channel, to


def _live_checks(env: Environment, channel: str, person: str | None) -> Iterator["Check"]:
    from bot.diagnostics import Check, slack_for
    from bot.live_check import LiveCheck
    from bot.slack.tokens import identify

    try:
        slack = slack_for(env)
        identify(slack)
    except (Refused, Unreachable):
        yield Check("note", "The live test did not run, since Slack cannot be called.")
        return
    yield from LiveCheck(slack, channel, person).run()


def register(app: typer.Typer) -> None:
    app.command()(doctor)
