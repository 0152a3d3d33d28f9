"""Reads and writes the lists in the store."""

from storage import listings
from workflows.core.context import Context
from workflows.core.read_context import ReadContext

Listing = listings.Listing
ListName = listings.ListName


def entries(ctx: ReadContext, list_name: ListName) -> list[Listing]:
    return listings.every(ctx.db, list_name)


def load(ctx: Context, list_name: ListName, changed: list[Listing]) -> None:
    listings.load(ctx.db, list_name, changed)
