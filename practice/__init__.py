"""A strict local stand-in for Slack: a server, a driver for tests, and a web page for people."""

import moved_names  # noqa: F401
from practice.clock import Clock
from practice.errors import NoAnswer, NotPossible
from practice.person import Person
from practice.records import Ack, Call, File, Refusal
from practice.setup_types import Channel, Tip, User
from practice.surfaces import Message, View
from practice.workspace import Workspace

__all__ = [
    "Ack",
    "Call",
    "Channel",
    "Clock",
    "File",
    "Message",
    "NoAnswer",
    "NotPossible",
    "Person",
    "Refusal",
    "Tip",
    "User",
    "View",
    "Workspace",
]
