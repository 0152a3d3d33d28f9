"""Recognizes Social Security and payment card numbers, among all the numbers of dispatch."""

import re
import unicodedata

from standards.findings import Finding, block

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_DASH = re.compile("[\u2010-\u2015\u2212]")
_FOUR_DIGITS = re.compile(r"\d{4}")
_MILITARY_TIME = re.compile(r"(?:[01]\d|2[0-3])[0-5]\d|2400")

# Neither end may be part of a longer number or code, such as MT-FNF-567 or 114-05-1234W.
_START = r"(?<![^\W_])(?<![^\W_]-)(?<!\d[./])(?<!\+)"
_END = r"(?![^\W_]|[-.]\d)"
_NAMED_SSN = re.compile(
    r"(?i)\b(?:ssn|s\.s\.n?|ss ?#|ss(?= )|soc(?:ial)?\.?(?: sec(?:urity)?)?|itin)"
    r"\W{0,4}(?:(?:no|num|number|is|was)\W{1,4}){0,2}\d{3}[-. /]{0,3}\d\d[-. /]{0,3}\d{4}(?!\d)"
)
_PUNCTUATED_SSN = re.compile(rf"{_START}\d{{3}}(-| - |\.)\d\d\1\d{{4}}{_END}(?! ?[NSEW]\b)")
_SPACED_SSN = re.compile(
    rf"{_START}(?<!\d )(?<!\b[NSEW] )(?<!-)\d{{3}} \d\d (\d{{4}}){_END}(?! ?[NSEW]\b)"
)
# In a lookahead, so that a number just before a card's does not hide it.
_CARD_SHAPE = re.compile(
    r"(?<!\d)(?<!\d\.)(?<!\+)"
    r"(?=(\d{14,19}|\d{4}(?:[-. ] ?\d{4}){3}|\d{4}[-. ]\d{6}[-. ]\d{4,5})(?!\d))"
)
# Visa, Mastercard, American Express, Discover, JCB and Diners Club, by first digits and length.
_ISSUED = re.compile(
    r"4\d{15}(?:\d{3})?|(?:5[1-5]|2[2-7]|35)\d{14}|3[47]\d{13}|6[0245]\d{14,17}|3[068]\d{12}"
)


def check_numbers(text: str) -> list[Finding]:
    """Block text that holds either kind of number. The finding never repeats it."""
    if not _FOUR_DIGITS.search(text):
        return []
    if not text.isascii():
        text = _DASH.sub("-", _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)))
    if _has_social_security_number(text):
        return [_refusal("a Social Security number")]
    if any(_is_card_number(found[1]) for found in _CARD_SHAPE.finditer(text)):
        return [_refusal("a payment card number")]
    return []


def _refusal(what: str) -> Finding:
    return block(f"That looks like {what}, which mobdesk does not keep. Take it out.")


def _has_social_security_number(text: str) -> bool:
    if _NAMED_SSN.search(text) or _PUNCTUATED_SSN.search(text):
        return True
    # With only spaces, "209 14 1800" is more likely a form, a day and a time.
    return any(not _MILITARY_TIME.fullmatch(found[1]) for found in _SPACED_SSN.finditer(text))


def _is_card_number(typed: str) -> bool:
    groups = re.findall(r"\d+", typed)
    if all(_MILITARY_TIME.fullmatch(group) for group in groups):
        return False
    digits = "".join(groups)
    return bool(_ISSUED.fullmatch(digits)) and _passes_luhn(digits)


def _passes_luhn(digits: str) -> bool:
    from_the_right = [int(digit) for digit in reversed(digits)]
    doubled = [sum(divmod(2 * digit, 10)) for digit in from_the_right[1::2]]
    return (sum(from_the_right[::2]) + sum(doubled)) % 10 == 0
