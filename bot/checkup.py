"""The checks behind `mobdesk doctor`. None of them changes the store or shows anything in Slack."""

import os
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Literal

from sqlalchemy.exc import SQLAlchemyError

from bot.config import Environment, load_settings
from bot.delivery.setbacks import CHANNEL_IS_DEAD
from bot.errors import Unreachable
from bot.health import WAITED_TOO_LONG
from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack, SlackError
from bot.slack.directory import people_in, read_person
from bot.slack.manifest import scopes
from bot.slack.tokens import check_app_token, check_signing_secret, identify
from commands.catalog import load_catalog
from standards.findings import Refused
from standards.spelling import counted, listed
from standards.times import show_duration
from storage import outbox, reminders
from storage.database import Database, cause_of
from storage.schema import revisions
from workflows.core.audit import center_is_gone
from workflows.core.office import real_clock
from workflows.core.people import Standing
from workflows.core.settings import Settings

_REINSTALL = "Paste the output of mobdesk manifest into the app's App Manifest page, and reinstall"


@dataclass(frozen=True)
class Check:
    verdict: Literal["ok", "note", "MEND", "FAIL"]  # FAIL: something did not answer
    text: str


def checks(env: Environment, *, http: bool) -> Iterator[Check]:
    """Goes on past a fault wherever it can, so that one run names them all."""
    settings = None
    try:
        settings = load_settings(env.mobdesk_config)
        yield Check("ok", f"{env.mobdesk_config} sets up {listed(settings.by_unit)}.")
        if not settings.admins:
            yield Check("note", "No admins are set, so the coordinators hear of delivery faults.")
    except Refused as refusal:
        yield Check("MEND", str(refusal))
    slack = Slack(env.slack_bot_token.get_secret_value(), env.slack_api_url)
    for group in (_store(env, settings), _way_in(env, slack, http), _workspace(slack, settings)):
        try:
            yield from group
        except Refused as refusal:
            yield Check("MEND", str(refusal))
        except Unreachable as error:
            yield Check("FAIL", str(error))
        except SlackError as error:
            yield Check("FAIL", f"Slack stopped answering ({error.code}); run this again.")
        except SQLAlchemyError as error:
            cause = cause_of(error)
            yield Check(
                "FAIL", f"The database cannot be used ({cause}); check MOBDESK_DATABASE_URL."
            )


def _store(env: Environment, settings: Settings | None) -> Iterator[Check]:
    with closing(Database(env.database_url)) as database:
        file = database.file
        if file and not all(os.access(p, os.W_OK) for p in (file.parent, *[file] * file.exists())):
            raise Refused(f"{file} cannot be written; make its folder, and let this user own both.")
        revision = database.revision()
        if revision != revisions()[-1]:
            will = "bring it up to date" if revision else "make it"
            yield Check("ok", f"The store is to be {database}; mobdesk run will {will}.")
            return
        yield Check("ok", f"The store is {database}.")
        with database.read() as db:
            deadlines, backlog = reminders.count_by_center(db), outbox.backlog(db)
    if not settings:
        return
    for unit in sorted(deadlines.keys() - settings.by_unit.keys()):
        yield Check("MEND", center_is_gone(unit, deadlines[unit]))
    for one in backlog:
        if (
            one.center in settings.by_unit
            and (waited := real_clock() - one.since) > WAITED_TOO_LONG
        ):
            why = f"The last error was {one.error}." if one.error else "Is the bot running?"
            stuck = f"{counted(one.messages, 'message')} for {one.audience} at {one.center}"
            yield Check("MEND", f"Waiting for {show_duration(waited)}: {stuck}. {why}")


def _way_in(env: Environment, slack: Slack, http: bool) -> Iterator[Check]:
    token, secret = env.slack_app_token.get_secret_value(), env.slack_signing_secret
    if http or (secret.get_secret_value() and not token):
        check_signing_secret(secret.get_secret_value())
        yield Check("ok", "SLACK_SIGNING_SECRET is set. Only Slack's first request can test it.")
    else:
        check_app_token(slack, token)
        yield Check("ok", "SLACK_APP_TOKEN opens Socket Mode.")


def _workspace(slack: Slack, settings: Settings | None) -> Iterator[Check]:
    me = identify(slack)
    user, team = me.get("user") or me.get("user_id"), me.get("team") or me["team_id"]
    yield Check("ok", f"SLACK_BOT_TOKEN is for {user} in {team}.")
    needed, granted = scopes(load_catalog()), slack.granted_scopes()
    missing = [scope for scope in needed if granted is not None and scope not in granted]
    for scope in missing:
        yield Check(
            "MEND", f"The scope {scope} is missing; it is needed {needed[scope]}. {_REINSTALL}."
        )
    if granted is None:
        yield Check("note", "Slack did not list the token's scopes, so they are not checked.")
    elif not missing:
        yield Check("ok", f"It has all {len(needed)} scopes.")
    if not settings:
        return
    for center in settings.centers:
        for channel in dict.fromkeys(center.desks.values()):
            desks = listed(desk for desk, its in center.desks.items() if its == channel)
            yield _channel(slack, me, channel, f"{channel} ({desks} at {center.unit})")
    if "users:read" not in missing:
        yield from _people(slack, me, settings)


def _channel(slack: Slack, me: Json, channel: str, name: str) -> Check:
    """conversations.info would need two more scopes. A private word to the bot itself, which
    nobody sees, shows whether it may post; the history, whether it has been invited."""
    probes: dict[str, Json] = {
        "chat_postEphemeral": {"user": me["user_id"], "text": "mobdesk doctor"},
        "conversations_history": {"limit": 1},
    }
    for method, arguments in probes.items():
        try:
            slack.call(method, channel=channel, **arguments)
        except Rejected as error:
            if error.code == "missing_scope":
                return Check("note", f"{name} cannot be checked until the scopes are mended.")
            if mend := CHANNEL_IS_DEAD.get(error.code):
                return Check("MEND", f"I cannot post in {name}: {error.code}. {mend}.")
    return Check("ok", f"I am in {name}.")


def _people(slack: Slack, me: Json, settings: Settings) -> Iterator[Check]:
    faults = 0
    for user_id in (named := people_in(settings)):
        if (person := read_person(slack, me["team_id"], user_id)).standing is not Standing.MEMBER:
            faults += 1
            who = user_id if person.name == user_id else f"{user_id} ({person.name})"
            yield Check("MEND", f"{who} is not a full member of this workspace; correct app.yaml.")
    if named and not faults:
        yield Check("ok", "All who are named in the settings are full members.")
