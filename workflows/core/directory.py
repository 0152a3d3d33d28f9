"""People by name. The running bot stores each person whom it meets, or whom app.yaml lists."""

import re
from collections.abc import Iterable

from standards.findings import Refused, quoted
from standards.person_names import same_name
from standards.phrases import did_you_mean, listed
from storage import people
from storage.people import KnownPerson
from workflows.core.people import Membership, Person
from workflows.core.read_context import ReadContext

_MEMBER_ID = re.compile(r"(?=.*\d)[UW][A-Z0-9_]{2,}")  # the digit tells it from WALKER
_REFERENCE = re.compile(r"<@([UW][A-Z0-9_]+)(?:\|[^>]*)?>")


def remember(ctx: ReadContext, met: Iterable[Person]) -> None:
    """Store these people as Slack describes them."""
    by_id = sorted({one.id: one for one in met}.values(), key=lambda one: one.id)
    known = [KnownPerson(one.id, one.name, list(one.nicknames), one.standing) for one in by_id]
    people.keep(ctx.db, known)


def everyone(ctx: ReadContext) -> list[Person]:
    return [_as_person(known) for known in people.everyone(ctx.db)]


def person(ctx: ReadContext, user_id: str) -> Person:
    """Return the person with this member ID. One who was never met is named by the ID."""
    if user_id == ctx.actor.id:
        return ctx.actor
    known = people.get(ctx.db, user_id)
    return _as_person(known) if known else Person(user_id, user_id)


def name_of(ctx: ReadContext, user_id: str) -> str:
    return person(ctx, user_id).name


def is_unreachable(ctx: ReadContext, user_id: str) -> bool:
    """Return whether Slack refused the last direct message to this person."""
    return people.is_unreachable(ctx.db, user_id)


def find(ctx: ReadContext, typed: str) -> Person:
    """Return the one person whom a member ID, a whole name or an @name means, or refuse."""
    typed = _REFERENCE.sub(r"\1", typed).strip().removeprefix("@").strip()
    center = ctx.center
    listed_ids = (*ctx.settings.admins, *center.coordinators, *(center.dispatchers or ()))
    if typed in listed_ids or _MEMBER_ID.fullmatch(typed) or people.get(ctx.db, typed):
        return person(ctx, typed)
    matches = called(ctx, typed)
    if len(matches) == 1:
        return matches[0]
    if matches:
        choices = listed([f"{one.name} ({one.id})" for one in matches], "or")
        raise Refused(f"{quoted(typed)} could be {choices}. Enter the member ID.")
    hint = did_you_mean(typed, [one.name for one in everyone(ctx)])
    raise Refused(
        f"I do not know anyone called {quoted(typed)}.{hint} Enter their full name as Slack shows "
        "it, or their member ID."
    )


def called(ctx: ReadContext, name: str) -> list[Person]:
    """Return everyone with this whole name or @name."""
    return [one for one in everyone(ctx) if name and _goes_by(one, name)]


def _goes_by(one: Person, typed: str) -> bool:
    nicknames = [nickname.casefold() for nickname in one.nicknames]
    return typed.casefold() in nicknames or same_name(one.name, typed)


def _as_person(known: KnownPerson) -> Person:
    return Person(known.id, known.name, Membership(known.membership), tuple(known.nicknames))
