"""Who is acting, and what they may do."""

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum


class Membership(StrEnum):
    MEMBER = "member"
    GUEST = "guest"
    OUTSIDER = "outsider"  # from another workspace, a bot, or deactivated


class Role(IntEnum):
    """Each may do all that those before it may."""

    OUTSIDER = 0
    GUEST = 1
    MEMBER = 2
    DISPATCHER = 3
    COORDINATOR = 4
    ADMIN = 5


@dataclass(frozen=True)
class Person:
    id: str
    name: str
    standing: Membership = Membership.MEMBER
    nicknames: tuple[str, ...] = field(default=(), compare=False)  # what follows the @ in Slack

    def __str__(self) -> str:
        return self.name


# Neither id can be a Slack user's, which are upper case.
MOBDESK = Person("mobdesk", "mobdesk")
TERMINAL = Person("terminal", "Terminal")
