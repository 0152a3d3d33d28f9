"""Who the bot is, who a person is, and where the socket is."""

from practice.errors import ApiError
from practice.methods.arguments import required
from practice.records import Json
from practice.setup_types import User
from practice.state import State
from practice.surfaces import BOT_ID, BOT_USER_ID, TEAM_ID


def team_of(user: User) -> str:
    return "T0ELSEWHERE" if user.kind == "outsider" else TEAM_ID


def auth_test(state: State, args: Json) -> Json:
    return {
        "url": f"{state.origin}/",
        "team": "Practice workspace",
        "team_id": TEAM_ID,
        "user": state.manifest.bot_name,
        "user_id": BOT_USER_ID,
        "bot_id": BOT_ID,
        "is_enterprise_install": False,
    }


def open_connection(state: State, args: Json) -> Json:
    return {"url": f"{state.origin.replace('http', 'ws', 1)}/link?ticket={state.app_token}"}


def user_info(state: State, args: Json) -> Json:
    state.manifest.require("users:read")
    user_id = required(args, "user")
    is_bot = user_id == BOT_USER_ID
    user = state.users.get(user_id)
    if is_bot:
        user = User(user_id, state.manifest.bot_name)
    if user is None:
        raise ApiError("user_not_found")
    return {
        "user": {
            "id": user.id,
            "team_id": team_of(user),
            "name": user.handle,
            "real_name": user.name,
            "tz": state.zone,
            "deleted": user.id in state.deactivated,
            "is_bot": is_bot,
            "is_admin": False,
            "is_restricted": user.kind == "guest",
            "is_ultra_restricted": False,
            # An outsider who shares a channel is no stranger, so only the team id gives them away.
            "is_stranger": False,
            "profile": {"real_name": user.name, "display_name": user.name, "title": user.title},
        }
    }
