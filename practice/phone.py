"""A made-up phone. It shows what is posted to its webhook, in the JSON that Apprise sends."""

from zoneinfo import ZoneInfo

from aiohttp import web

from practice.records import Json
from practice.state import State

_MOST_SHOWN = 50


class Phone:
    def __init__(self, state: State) -> None:
        self._state = state
        self.messages: list[Json] = []

    def latest(self) -> list[Json]:
        return self.messages[-_MOST_SHOWN:]

    async def receive(self, request: web.Request) -> web.Response:
        """Take a message for the user, or the name, that the address ends with."""
        try:
            posted = await request.json()
            title, text = str(posted["title"]), str(posted["message"])
        except (ValueError, KeyError, TypeError):
            raise web.HTTPBadRequest(text="Post JSON with a title and a message.") from None
        state = self._state
        to = request.match_info["to"]
        now = state.clock.now().astimezone(ZoneInfo(state.zone))
        with state.changing():
            self.messages.append(
                {
                    "id": len(self.messages) + 1,
                    "to": state.names.get(to, to),
                    "time": f"{now:%a %H%M}",
                    "title": title,
                    "text": text,
                }
            )
        return web.Response()
