"""What can go wrong: for the bot (ApiError) and for a person (NotPossible, NoAnswer)."""


class ApiError(Exception):
    """Slack's answer would be `ok: false` with this code."""

    def __init__(self, code: str, *details: str) -> None:
        super().__init__(": ".join([code, "; ".join(details)]) if details else code)
        self.code = code
        self.details = details


class Malformed(ApiError):
    """The bot's own mistake: malformed, over a limit, too late or outside its manifest."""


class NotPossible(Exception):
    """A person could not do this in Slack's client: there is no such button, field or command."""


class NoAnswer(Exception):
    """The bot is not connected, or did not acknowledge in time."""
