"""The Slack app manifest, worked out from what is registered."""

import json
from urllib.parse import quote, urlsplit

from bot.render.slack_text import Json, clip
from workflows.core.actions import every_action
from workflows.core.declarations import Command, Shortcut
from workflows.core.forms.definition import Widget, questions
from workflows.core.registry import Registry

COMMAND = "/mob"
EVENTS = ("app_home_opened", "app_mention", "message.im")
_ALWAYS = {
    "commands": "to answer /mob",
    "chat:write": "to post cards and reminders",
    "users:read": "to tell members from guests and outsiders",
    "channels:history": "to check, after a lost reply, whether a post arrived",
    "groups:history": "to check the same in a private channel",
    "im:history": "to answer a direct message",
    "im:write": "to send an approval step to a person",
    "app_mentions:read": "to answer a mention",
    "files:write": "to send exports and PDF records",
}


def scopes(registry: Registry) -> dict[str, str]:
    """Return each scope that the bot needs, with what it is for."""
    asked = [q for action in every_action(registry) if action.form for q in questions(action.form)]
    if any(question.widget is Widget.FILE for question in asked):
        return _ALWAYS | {"files:read": "to read a file put in a form"}
    return dict(_ALWAYS)


def creation_link(manifest: Json, api_url: str) -> str:
    """Return the address of Slack's page for creating an app, with this manifest filled in."""
    is_govslack = f".{urlsplit(api_url).hostname}".endswith(".slack-gov.com")
    host = "api.slack-gov.com" if is_govslack else "api.slack.com"
    encoded = quote(json.dumps(manifest, separators=(",", ":")), safe="")
    return f"https://{host}/apps?new_app=1&manifest_json={encoded}"


def manifest(registry: Registry, request_url: str | None = None) -> Json:
    """Build the manifest for Socket Mode, or for HTTP if there is a request URL."""

    def urls(*names: str) -> Json:
        return dict.fromkeys(names, request_url) if request_url else {}

    commands = sorted(registry.all(Command), key=lambda command: command.order)
    on_menu = [one.name for one in commands if one.menu or one.name == "help"]
    command = {
        "command": COMMAND,
        "description": "Clocks, approvals and rules for the dispatch desk",
        "usage_hint": clip(" | ".join(on_menu), 1000),
        "should_escape": False,
        **urls("url"),
    }
    shortcuts = [
        {
            "type": "message",
            "name": s.name,
            "description": s.description,
            "callback_id": s.action.name,
        }
        for s in registry.all(Shortcut)
    ]
    return {
        "display_information": {
            "name": "mobdesk",
            "description": "Keeps a wildland-fire dispatch center's clocks, approvals and log.",
            "background_color": "#8a3b12",
        },
        "features": {
            "bot_user": {"display_name": "mobdesk", "always_online": True},
            "app_home": {
                "home_tab_enabled": True,
                "messages_tab_enabled": True,
                "messages_tab_read_only_enabled": False,
            },
            "slash_commands": [command],
            **({"shortcuts": shortcuts} if shortcuts else {}),
        },
        "oauth_config": {"scopes": {"bot": sorted(scopes(registry))}},
        "settings": {
            "event_subscriptions": {"bot_events": list(EVENTS), **urls("request_url")},
            "interactivity": {
                "is_enabled": True,
                **urls("request_url", "message_menu_options_url"),
            },
            "socket_mode_enabled": request_url is None,
            "org_deploy_enabled": False,
            "token_rotation_enabled": False,
        },
    }
