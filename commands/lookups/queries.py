"""The imported units and positions, and whether neighborhood ordering is suspended."""

from typing import Any

from storage import dispatch_centers, key_value, listings
from storage.listings import ListName
from workflows.core.context import Context
from workflows.core.read_context import ReadContext

Listing = listings.Listing
# The policy is the whole area's, so every center here sees one state.
_SUSPENSION_KEY = key_value.NATIONAL, "neighborhood suspension"


def position_titles(ctx: ReadContext, words: str = "") -> dict[str, str]:
    found = listings.search(ctx.db, ListName.POSITIONS, words, most=None)
    return {position.code: position.name for position in found}


def unit(ctx: ReadContext, code: str) -> Listing | None:
    return listings.get(ctx.db, ListName.UNITS, code)


def unit_codes(ctx: ReadContext) -> list[str]:
    return listings.codes(ctx.db, ListName.UNITS)


def units_matching(ctx: ReadContext, words: list[str], most: int | None) -> dict[str, Listing]:
    if not words:
        return {}
    found = listings.search(ctx.db, ListName.UNITS, " ".join(words), most)
    return {listing.code: listing for listing in found}


def latest_dispatch_centers(ctx: ReadContext, units: list[str]) -> dict[str, str]:
    """Return the dispatch center on each unit's latest incident."""
    return dispatch_centers.on_latest_incidents(ctx.db, units) if units else {}


def suspension(ctx: ReadContext) -> dict[str, Any]:
    return key_value.get(ctx.db, *_SUSPENSION_KEY) or {}


def keep_suspension(ctx: Context, fields: dict[str, Any]) -> None:
    key_value.keep(ctx.db, *_SUSPENSION_KEY, fields)
