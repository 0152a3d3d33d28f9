"""Corrections: what changed, in words for the log."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from pydantic import BaseModel

from standards.findings import Refused
from workflows.core.read_context import ReadContext


def shown(ctx: ReadContext, value: Any) -> str:
    if isinstance(value, datetime):
        return ctx.time(value)
    if isinstance(value, date):
        return ctx.date(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value in (None, ""):
        return "blank"
    return str(value)


def same(old: Any, new: Any) -> bool:
    """Return whether a value is unchanged. A form shows no seconds, so they do not count."""
    if isinstance(old, datetime) and isinstance(new, datetime):
        return new == old or new == old.replace(second=0, microsecond=0)
    return bool(old == new)


def correct(ctx: ReadContext, state: BaseModel, form: BaseModel, labels: Mapping[str, str]) -> str:
    """Copy the labeled fields from the form to the state, and say what each was and is."""
    changes = []
    for name, label in labels.items():
        old, new = getattr(state, name), getattr(form, name)
        if not same(old, new):
            setattr(state, name, new)
            changes.append(f"{label} from {shown(ctx, old)} to {shown(ctx, new)}")
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    return "; ".join(changes)
