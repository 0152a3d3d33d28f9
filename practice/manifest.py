"""What the app's manifest allows. With no manifest, everything is allowed."""

from practice.errors import Malformed
from practice.records import Json


class Manifest:
    def __init__(self, document: Json | None) -> None:
        self.enforced = document is not None
        document = document or {}
        features = document.get("features", {})
        settings = document.get("settings", {})
        home = features.get("app_home", {})
        self.bot_name: str = features.get("bot_user", {}).get("display_name", "bot")
        self.scopes: list[str] = document.get("oauth_config", {}).get("scopes", {}).get("bot", [])
        self.commands: dict[str, Json] = {
            entry["command"]: entry for entry in features.get("slash_commands", [])
        }
        self.shortcuts: dict[str, Json] = {
            entry["callback_id"]: entry for entry in features.get("shortcuts", [])
        }
        self.events: list[str] = settings.get("event_subscriptions", {}).get("bot_events", [])
        self.interactive = not self.enforced or settings.get("interactivity", {}).get("is_enabled")
        self.has_home = not self.enforced or home.get("home_tab_enabled", False)
        self.has_messages = home.get("messages_tab_enabled", True)
        self.takes_dms = self.has_messages and not home.get("messages_tab_read_only_enabled")

    def grants(self, scope: str) -> bool:
        return not self.enforced or scope in self.scopes

    def require(self, scope: str) -> None:
        if not self.grants(scope):
            raise Malformed("missing_scope", scope)

    def subscribes_to(self, event: str) -> bool:
        return not self.enforced or event in self.events
