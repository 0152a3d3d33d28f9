"""Checks a unit or position code against the list that the center loaded."""

from collections.abc import Collection

from standards import glossary
from standards.findings import warn
from standards.phrases import did_you_mean
from storage import listings
from workflows.core.read_context import ReadContext


def unlisted(ctx: ReadContext, of: listings.ListName, codes: Collection[str]) -> dict[str, str]:
    """Return the codes that neither the loaded list nor the glossary has, each with any hint.

    The lists are never complete, so such a code only warns; with no list, not even that.
    """
    if not listings.is_loaded(ctx.db, of):
        return {}
    missing = listings.missing_codes(ctx.db, of, codes)
    unknown = sorted(code for code in missing if not _in_glossary(code))
    loaded = listings.codes(ctx.db, of) if unknown else []
    return {code: did_you_mean(code, loaded, most=2) for code in unknown}


def _in_glossary(code: str) -> bool:
    return any(meaning.code == code for meaning in glossary.define(code).exact)


def warn_if_unlisted(ctx: ReadContext, of: listings.ListName, code: str) -> None:
    for hint in unlisted(ctx, of, [code]).values():
        ctx.warnings.append(warn(f"{code} is not in the list of {of}. I kept it.{hint}"))
