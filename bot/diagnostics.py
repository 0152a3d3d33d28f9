"""The checks behind `mobdesk doctor`. None of them changes the store or shows anything in Slack."""

import asyncio
import os
import platform
import ssl
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from importlib import metadata
from pathlib import Path
from typing import Literal

from sqlalchemy.exc import SQLAlchemyError

from bot.config import Environment, load_settings
from bot.delivery import providers
from bot.delivery.failures import CHANNEL_IS_DEAD
from bot.errors import Unreachable
from bot.health import WAITED_TOO_LONG
from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack, SlackError
from bot.slack.manifest import scopes
from bot.slack.socket_mode import try_socket
from bot.slack.tokens import check_app_token, check_signing_secret, identify
from bot.slack.user_cache import people_in, read_person
from bot.sources.addresses import Address, advice_on
from bot.sources.folders import files_in
from bot.sources.status import CenterSource, all_sources
from commands.registry import load_registry
from standards.findings import Refused, quoted
from standards.phrases import counted, listed
from standards.times import show_duration
from storage import outbox, reminders, sources, ticks
from storage.database import Database, cause_of
from storage.files.headings import check_custom_headings
from storage.schema import revisions
from workflows.core.files.headings import Headings
from workflows.core.files.import_engine import importers
from workflows.core.people import Membership
from workflows.core.reminders.audit import center_is_gone
from workflows.core.runtime import real_clock
from workflows.core.settings import Settings

_BOT_IS_DOWN_AFTER = timedelta(minutes=2)
_REINSTALL = "Paste the output of mobdesk manifest into the app's App Manifest page, and reinstall"


@dataclass(frozen=True)
class Check:
    verdict: Literal["ok", "note", "WARN", "FIX", "FAIL"]  # FAIL: something did not answer
    text: str


def checks(env: Environment, *, http: bool) -> Iterator[Check]:
    """Yield every check's result. It goes on past a fault, so that one run names them all."""
    settings = None
    try:
        settings = load_settings(env.mobdesk_config)
        yield Check("ok", f"{env.mobdesk_config} sets up {listed(settings.by_unit)}.")
        if not settings.admins:
            yield Check(
                "note", "No admins are set, so the coordinators are told of delivery problems."
            )
        units = [center.unit for center in settings.centers if center.dispatchers is None]
        if units:
            yield Check("WARN", open_to_everyone(units))
    except Refused as refusal:
        yield Check("FIX", str(refusal))
    if not os.environ.get("MOBDESK_HEARTBEAT_URL"):
        yield Check(
            "WARN",
            "No heartbeat is set in MOBDESK_HEARTBEAT_URL. Unless the bot is run with --heartbeat "
            "or /healthz is watched, nobody is told when it stops.",
        )
    groups = [_check_store(env, settings), _check_outside(settings), _check_sources(env, settings)]
    groups.append(_check_headings(settings))
    try:
        slack = slack_for(env)
    except Refused as refusal:
        yield Check("FIX", str(refusal))
    else:
        yield _route_to(slack)
        groups += [_check_connection(env, slack, http), _check_workspace(slack, settings)]
    for group in groups:
        try:
            yield from group
        except Refused as refusal:
            yield Check("FIX", str(refusal))
        except Unreachable as error:
            yield Check("FAIL", str(error))
        except SlackError as error:
            why = error.explanation or "Run this again."
            yield Check("FAIL", f"Slack stopped answering ({error.code}). {why}")
        except SQLAlchemyError as error:
            cause = cause_of(error)
            yield Check(
                "FAIL", f"The database cannot be used ({cause}); check MOBDESK_DATABASE_URL."
            )


def slack_for(env: Environment) -> Slack:
    return Slack(env.slack_bot_token.get_secret_value(), env.slack_api_url)


def open_to_everyone(units: list[str]) -> str:
    """Return the warning for centers that list no dispatchers."""
    return (
        f"No dispatchers are listed for {listed(units)}, so every member of the workspace can "
        "start and change records. To limit that, list them under dispatchers: in the settings."
    )


def versions() -> str:
    """Return the first line of a bug report."""
    found = []
    for package in ("mobdesk", "slack-sdk", "aiohttp"):
        with suppress(metadata.PackageNotFoundError):
            found.append(f"{package} {metadata.version(package)}")
    python = f"Python {platform.python_version()}"
    return ", ".join([*found, python, ssl.OPENSSL_VERSION, platform.platform()])


def _route_to(slack: Slack) -> Check:
    network = slack.network
    said = f"Slack is called {network.route_to(slack.client.base_url)}"
    if slack.client.ssl and network.certificate_file:
        said += ", trusting the system's certificates and SSL_CERT_FILE"
    elif slack.client.ssl:
        said += ", trusting the system's certificates"
    return Check("note", f"{said}.")


def _check_headings(settings: Settings | None) -> Iterator[Check]:
    """Name a mistake under `headings`, which otherwise waits for the next import."""
    if not settings:
        return
    known = importers(load_registry())
    for center in settings.centers:
        for name, headings in (settings.options(Headings, center).model_extra or {}).items():
            if name in known:
                check_custom_headings(known[name].columns, headings)
            else:
                choices = listed(known, "or")
                yield Check("WARN", f"headings > {name} is not used. It should be {choices}.")


def _check_outside(settings: Settings | None) -> Iterator[Check]:
    if settings and settings.notify:
        providers.check_settings(settings)
        yield Check("ok", f"notify sets up {listed(settings.notify)}. --notify NAME sends a test.")


def _check_sources(env: Environment, settings: Settings | None) -> Iterator[Check]:
    watched = all_sources(settings, load_registry()) if settings else []
    if not watched:
        return
    states = {}
    with closing(Database(env.database_url)) as database:
        if database.revision() == revisions()[-1]:
            with database.read() as db:
                states = {one.key: sources.get(db, one.key) for one in watched}
    for one in watched:
        yield _check_source(one, states.get(one.key) or sources.SourceState())
        for advice in advice_on(one.source):
            yield Check("WARN", f"{one.center.unit}, {one}: {advice}")


def _check_source(watched: CenterSource, state: sources.SourceState) -> Check:
    """Check a folder afresh. An address is not polled: this gives what the running bot found."""
    try:
        if watched.source.folder:
            files_in(watched.source.path)
        else:
            Address(watched.source)
    except Refused as refusal:
        return Check("FIX", f"{watched.center.unit}: I cannot load {watched}. {refusal}")
    now = real_clock()
    said = f"{watched.center.unit}: {watched.describe(state, now)}"
    if watched.condition(state, now) != "working":
        return Check("FAIL", said)
    if state.refused_file:
        return Check("WARN", f"{said} The last file, {state.refused_file}, was not loaded.")
    return Check("ok", said)


def send_outside_test(env: Environment, name: str) -> Iterator[Check]:
    """Send a test to each outside address of a member ID, or of a name in the settings."""
    try:
        settings = load_settings(env.mobdesk_config)
        providers.check_settings(settings)
    except Refused:
        yield Check("note", "No test was sent outside Slack, since the settings need a fix.")
        return
    addresses = settings.addresses_of(name)
    if not addresses:
        said = f"--notify {quoted(name)} has no address. Use a name under contacts in app.yaml"
        yield Check("FIX", f"{said}, or one under notify whose URL has no {{to}}.")
    for address in addresses:
        text = "This is a test from mobdesk doctor. Nothing is needed from you."
        try:
            providers.deliver(settings, address, "mobdesk test", [text])
        except providers.NotDelivered:
            said = f"The test to {address} was not accepted."
            yield Check("FAIL", f"{said} Check notify > {address.route} and the network.")
        else:
            yield Check("ok", f"The test to {address} was accepted. Check that it arrived.")


def _is_writable(file: Path) -> bool:
    return os.access(file.parent, os.W_OK) and (not file.exists() or os.access(file, os.W_OK))


def _check_store(env: Environment, settings: Settings | None) -> Iterator[Check]:
    with closing(Database(env.database_url)) as database:
        file = database.file
        if file and not _is_writable(file):
            raise Refused(
                f"{file} cannot be written; create its folder, and let this user own both."
            )
        revision = database.revision()
        if revision != revisions()[-1]:
            will = "bring it up to date" if revision else "make it"
            yield Check("ok", f"The database will be {database}; mobdesk run will {will}.")
            return
        yield Check("ok", f"The database is {database}.")
        with database.read() as db:
            deadlines, backlog = reminders.count_by_center(db), outbox.backlog(db)
            ticked_at = ticks.last(db)
    yield _check_last_tick(ticked_at, sum(deadlines.values()))
    if not settings:
        return
    for unit in sorted(deadlines.keys() - settings.by_unit.keys()):
        yield Check("FIX", center_is_gone(unit, deadlines[unit]))
    for one in backlog:
        waited = real_clock() - one.since
        if one.center in settings.by_unit and waited > WAITED_TOO_LONG:
            why = f"The last error was {one.error}." if one.error else "Is the bot running?"
            stuck = f"{counted(one.messages, 'message')} for {one.audience} at {one.center}"
            yield Check("FIX", f"Waiting for {show_duration(waited)}: {stuck}. {why}")


def _check_last_tick(ticked_at: datetime | None, deadlines: int) -> Check:
    if ticked_at is None:
        return Check("note", "No bot has run on this database yet. Start one with mobdesk run.")
    age = real_clock() - ticked_at
    if age < -_BOT_IS_DOWN_AFTER:
        ahead = show_duration(-age)
        return Check(
            "WARN", f"A bot last checked deadlines {ahead} in the future. Check both clocks."
        )
    if age <= _BOT_IS_DOWN_AFTER:
        return Check("ok", f"A bot last checked deadlines {max(age.total_seconds(), 0):.0f} s ago.")
    return Check(
        "FAIL",
        f"A bot last checked deadlines {show_duration(age)} ago, and no reminder has gone out "
        f"since ({counted(deadlines, 'open deadline')}). Start mobdesk run, or read its log.",
    )


def _check_connection(env: Environment, slack: Slack, http: bool) -> Iterator[Check]:
    token = env.slack_app_token.get_secret_value()
    secret = env.slack_signing_secret.get_secret_value()
    if http or (secret and not token):
        check_signing_secret(secret)
        yield Check("ok", "SLACK_SIGNING_SECRET is set. Only Slack's first request can test it.")
    else:
        sockets = asyncio.run(try_socket(slack.network, check_app_token(slack, token)))
        others = counted(sockets - 1, "other connection")
        yield Check("ok", f"SLACK_APP_TOKEN opened a socket. The app has {others}.")


def _check_workspace(slack: Slack, settings: Settings | None) -> Iterator[Check]:
    identity = identify(slack)
    user = identity.get("user") or identity.get("user_id")
    team = identity.get("team") or identity["team_id"]
    yield Check("ok", f"SLACK_BOT_TOKEN is for {user} in {team}.")
    needed = scopes(load_registry())
    granted = slack.granted_scopes()
    missing = [scope for scope in needed if granted is not None and scope not in granted]
    for scope in missing:
        yield Check(
            "FIX", f"The scope {scope} is missing; it is needed {needed[scope]}. {_REINSTALL}."
        )
    if granted is None:
        yield Check("note", "Slack did not list the token's scopes, so they are not checked.")
    elif not missing:
        yield Check("ok", f"It has all {len(needed)} scopes.")
    if not settings:
        return
    for center in settings.centers:
        for channel in dict.fromkeys(center.desks.values()):
            desks = listed(name for name, its in center.desks.items() if its == channel)
            yield _check_channel(slack, identity, channel, f"{channel} ({desks} at {center.unit})")
    if "users:read" not in missing:
        yield from _check_people(slack, identity, settings)


def _check_channel(slack: Slack, identity: Json, channel: str, name: str) -> Check:
    """Check that the bot can post in a channel and read it. conversations.info would need two more
    scopes, so this sends the bot a private message, which nobody sees, and reads the history."""
    probes: dict[str, Json] = {
        "chat_postEphemeral": {"user": identity["user_id"], "text": "mobdesk doctor"},
        "conversations_history": {"limit": 1},
    }
    for method, arguments in probes.items():
        try:
            slack.call(method, channel=channel, **arguments)
        except Rejected as error:
            if error.code == "missing_scope":
                return Check("note", f"{name} cannot be checked until the scopes are fixed.")
            if error.code in CHANNEL_IS_DEAD:
                remedy = CHANNEL_IS_DEAD[error.code]
                return Check("FIX", f"I cannot post in {name}: {error.code}. {remedy}.")
    return Check("ok", f"I am in {name}.")


def _check_people(slack: Slack, identity: Json, settings: Settings) -> Iterator[Check]:
    faults = 0
    named = people_in(settings)
    for user_id in named:
        person = read_person(slack, identity["team_id"], user_id)
        if person.standing is not Membership.MEMBER:
            faults += 1
            who = user_id if person.name == user_id else f"{user_id} ({person.name})"
            yield Check("FIX", f"{who} is not a full member of this workspace; correct app.yaml.")
    if named and not faults:
        yield Check("ok", "Everyone named in the settings is a full member.")
