"""The national CIMT rotation."""

from workflows.core.parts import HomeSection, Verb
from workflows.rotation import notices
from workflows.rotation.weeks import RotationOptions, rotation_verb, show_week, week_of

VERB = Verb(
    "rotation",
    "Which areas are up on the national CIMT rotation",
    rotation_verb,
    examples=["rotation", "rotation next", "rotation 9/24"],
    shareable=True,
    menu="Rotation",
    order=45,
)
HOME = HomeSection(40, lambda desk: show_week(desk, week_of(desk)).blocks)

PARTS = (VERB, HOME, RotationOptions, notices.TURN, notices.HEADS_UP)
