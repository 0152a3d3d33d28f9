"""What can go wrong: for the bot (ApiError) and for a person (NotPossible, NoAnswer)."""


class ApiError(Exception):
    """A failed call, which Slack would answer with `ok: false` and this code."""

    def __init__(self, code: str, *details: str) -> None:
        message = code
        if details:
            message += ": " + "; ".join(details)
        super().__init__(message)
        self.code = code
        self.details = details


class Malformed(ApiError):
    """The bot's own mistake: malformed, over a limit, too late or outside its manifest."""


class NotPossible(Exception):
    """A person could not do this in Slack's client: there is no such button, field or command."""


class NoAnswer(Exception):
    """The bot is not connected, or did not acknowledge in time."""
