"""Lookups need no records, so this scene only has things to try."""

from bot.demo.script import Scene
from practice import Tip

PARTS = (
    Scene(
        15,
        lambda script: None,
        [
            Tip(
                "Ask the standards",
                "Any question, in your own words. The answer cites its section.",
                command="/mob how many hours can a crew drive",
            ),
            Tip("Spell out a code", "Every meaning, both ways.", command="/mob define OSCC"),
        ],
    ),
)
