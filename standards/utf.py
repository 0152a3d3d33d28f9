"""The Unable to Fill rules."""

from datetime import datetime, timedelta

from standards import limits
from standards.findings import Finding, block, warn

NICC, NRCC = "ID-NIC", "MT-NRC"
_LONG_AGO = timedelta(days=30)  # our own, to catch a mistyped date


def utf_deadline(received: datetime) -> datetime:
    return received + limits.UTF_WINDOW.value


def confirmation_deadline(received: datetime) -> datetime:
    return received + limits.NR_CONFIRMATION.value


def check_received(received: datetime, now: datetime) -> list[Finding]:
    """Warn of a received time long ago, which is how a slip to tomorrow's date reads."""
    if now - received <= _LONG_AGO:
        return []
    return [warn(f"It was received {(now - received).days} days ago. Check the date.")]


def check_needed(received: datetime, needed: datetime | None) -> list[Finding]:
    if needed is None or needed >= utf_deadline(received):
        return []
    if needed < received:
        return [warn("The needed time is before the received time. Check both.")]
    return [warn("It is needed before the UTF deadline, so work it by the needed time.")]


def check_self_mobilized(left_without_order: bool, under_compact: bool) -> list[Finding]:
    if left_without_order and not under_compact:
        text = "NICC does not accept orders for resources that have self-mobilized."
        return [block(text, limits.LOCAL_PART_LENGTH.source, field="already_left")]
    return []


def used_number(request: str) -> Finding:
    text = f"{request} was returned UTF, so that number cannot be used again. It needs a new one."
    return block(text, limits.UTF_WINDOW.source, field="request")
