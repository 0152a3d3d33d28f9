"""The rules of an international mobilization."""

import re
from datetime import datetime

from standards import limits
from standards.findings import Finding, block, warn
from standards.personal_numbers import check_numbers

SOURCE = limits.MANIFEST_LEAD.source

_PASSPORT = r"passport\W{0,3}(?:(?:no|num|number|is)\W{1,3}){0,2}[a-z]{0,2}\d{6,9}\b"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
# "Born" is an everyday word, so it counts only before a date or a year, unlike "born 2 days ago".
_BORN_ON = (
    rf"\d\d?[-/.]\d|(?:19|20)\d\d\b|\d{{6,8}}\b|{_MONTH}\.? \d"
    rf"|(?:the )?\d\d?(?:st|nd|rd|th)?[ -]?(?:of )?{_MONTH}"
)
_BIRTH = (
    r"(?:d\.?o\.?b|date of birth|birth ?date)\W{0,3}(?:(?:is|on) )?(?:\d|[a-z]{3,9} \d)"
    rf"|born\W{{0,3}}(?:(?:on|in) )?(?:{_BORN_ON})"
)
_PRIVATE = re.compile(rf"(?i)\b(?:{_PASSPORT}|{_BIRTH})")


def manifest_deadline(needed: datetime) -> datetime:
    return needed - limits.MANIFEST_LEAD.value


def check_submission(needed: datetime, submitted: datetime) -> list[Finding]:
    if submitted <= manifest_deadline(needed):
        return []
    text = (
        f"The manifest was sent less than {limits.hours(limits.MANIFEST_LEAD)} hours before the "
        "needed time. Ask the NICC International Coordinator whether the order still stands."
    )
    return [warn(text, SOURCE)]


def check_privacy(text: str) -> list[Finding]:
    """Block text with a passport, Social Security or card number, or a birth date."""
    if _PRIVATE.search(text):
        return [block("mobdesk does not store passport numbers or birth dates. Remove it.")]
    return check_numbers(text)
