"""Lookups need no records, so this scene only has things to try."""

from bot.demo.script import Scene
from practice import Tip

SCENES = (
    Scene(
        15,
        lambda script: None,
        [
            Tip(
                "Ask the standards",
                "Ask in your own words. Also try /mob define OSCC, coords, rest and travel.",
                command="/mob how many hours can a crew drive",
            ),
        ],
    ),
)
