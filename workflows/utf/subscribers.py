"""How a UTF clock follows the team order on the same request."""

from typing import Any

from workflows.core.context import Subscriber

SUBSCRIBERS: list[Subscriber[Any]] = []
