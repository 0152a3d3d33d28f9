"""The imported positions."""

from storage import listings
from storage.listings import ListName
from workflows.core.read_context import ReadContext


def position_titles(ctx: ReadContext) -> dict[str, str]:
    """Return each imported position's title, by its code."""
    return {one.code: one.name for one in listings.every(ctx.db, ListName.POSITIONS)}
