"""The Web API's methods. Each takes the state and the call's arguments, and returns the answer."""

from collections.abc import Callable

from practice.methods import chat, conversations, files, identity, views
from practice.records import Json
from practice.state import State

METHODS: dict[str, Callable[[State, Json], Json]] = {
    "apps.connections.open": identity.open_connection,
    "auth.test": identity.auth_test,
    "chat.delete": chat.delete,
    "chat.getPermalink": chat.permalink,
    "chat.postEphemeral": chat.post_ephemeral,
    "chat.postMessage": chat.post_message,
    "chat.update": chat.update,
    "conversations.history": conversations.history,
    "conversations.info": conversations.info,
    "conversations.join": conversations.join,
    "conversations.list": conversations.list_channels,
    "conversations.open": conversations.open_dm,
    "conversations.replies": conversations.replies,
    "files.completeUploadExternal": files.complete_upload,
    "files.delete": files.delete,
    "files.getUploadURLExternal": files.upload_url,
    "files.info": files.info,
    "users.info": identity.user_info,
    "views.open": views.open_modal,
    "views.publish": views.publish,
    "views.push": views.push,
    "views.update": views.update,
}
