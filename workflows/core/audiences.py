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
        return audience.removeprefix(prefix).split()[0]
    return None


def replaced(audience: str, ts: str) -> str:
    """Return the audience of an older copy of a card, which a newer copy has replaced."""
    return f"{audience} {ts}"


def is_replaced(audience: str) -> bool:
    return " " in audience
