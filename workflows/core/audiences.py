"""Whom a message is for. A desk becomes a channel only when the message is sent, so that
correcting a channel in app.yaml also redirects what is waiting."""


def desk(name: str) -> str:
    return f"desk:{name}"


def user(user_id: str) -> str:
    return f"user:{user_id}"


def desk_in(audience: str) -> str | None:
    return _name_after("desk:", audience)


def user_in(audience: str) -> str | None:
    return _name_after("user:", audience)


def _name_after(prefix: str, audience: str) -> str | None:
    if audience.startswith(prefix):
        return audience.removeprefix(prefix).split()[0].partition("@")[0]
    return None


def at_center(audience: str, unit: str) -> str:
    """Return the audience of a card at a center that shares the record, but does not keep it."""
    return f"{audience}@{unit}"


def center_in(audience: str) -> str | None:
    """Return the unit that `at_center` added, if it did."""
    return audience.split(maxsplit=1)[0].partition("@")[2] or None


def replaced(audience: str, ts: str) -> str:
    """Return the audience of an older copy of a card, which a newer copy has replaced."""
    return f"{audience} {ts}"


def is_replaced(audience: str) -> bool:
    return " " in audience
