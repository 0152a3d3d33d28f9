"""Whom a message is for. A desk becomes a channel only when the message is sent, so that
correcting a channel in app.yaml also redirects what is waiting."""


def desk(name: str) -> str:
    return f"desk:{name}"


def user(user_id: str) -> str:
    return f"user:{user_id}"


def desk_in(audience: str) -> str | None:
    return audience.removeprefix("desk:") if audience.startswith("desk:") else None


def user_in(audience: str) -> str | None:
    return audience.removeprefix("user:") if audience.startswith("user:") else None
