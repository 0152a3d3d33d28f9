"""Positions as rosters write them, and the section that each belongs to."""

import re
from functools import cache
from typing import Any

from standards.data_files import read_toml
from standards.findings import Refused, quoted
from standards.glossary import define
from standards.identifiers import Position, read_position

OTHER = "Other"
DEPUTY_IC = "DPIC"
COMMANDERS = ("ICCI", "ICT1", "ICT2", "ICT3")

_TRAINEE = re.compile(r"(?i)\(\s*t(rainee)?\s*\)|[\s,/-]+t(rainee)?$|^trainee\b")
_DEPUTY = re.compile(r"(?i)\(?\b(deputy|dep\.?)(?!\w)\)?")
_CODE_AND_TITLE = re.compile(r".+\(\s*(\S+)\s*\)|(\S+)\s*(?:\(.+\)|[-–—:]\s.+)")


@cache
def _table() -> dict[str, Any]:
    return read_toml(__package__, "positions.toml")


@cache
def sections() -> dict[str, str]:
    """Each code's section, in the order that a roster lists them."""
    return {code: name for name, codes in _table()["sections"].items() for code in codes.split()}


def section_of(code: str) -> str:
    return sections().get(code, OTHER)


def is_support(code: str) -> bool:
    return code in _table()["support"].split()


def older_codes(code: str) -> list[str]:
    return str(_table()["older"].get(code, "")).split()


def is_known(code: str) -> bool:
    listed = code in sections() or is_support(code) or code.startswith("THSP")
    return listed or code in _in_glossary(code)


def title_of(code: str) -> str:
    own = _table()["titles"].get(code, [""])[0]
    return next((one.name for one in define(code).exact if one.kind == "position"), str(own))


def read_roster_position(text: str) -> Position:
    """Read a code or title, as in `DIVS`, `PSCC (T)`, `Deputy ICCI` or `Time Unit Leader`."""
    rest, trainee = _TRAINEE.subn(" ", text.strip())
    code = _code(rest.strip())
    deputy = 0
    if not code:
        rest, deputy = _DEPUTY.subn(" ", rest)
        code = _code(rest.strip(" ,-–/"))
    if not code:
        raise Refused(f"{quoted(text)} is not one position. Enter a code like DIVS or PSCC (T).")
    if deputy and code in COMMANDERS:
        code = DEPUTY_IC
    return Position(code, bool(trainee))


def _code(text: str) -> str | None:
    if _letters(text) in _titles():
        return _titles()[_letters(text)]
    both = _CODE_AND_TITLE.fullmatch(text)
    code = (both[1] or both[2]).upper() if both else None
    if code and is_known(code):
        # `DIVS (TFLD)` is two positions, and neither is a title.
        codes = [word for word in re.findall(r"[\w-]+", text) if word in sections()]
        if len(codes) <= 1:
            return code
        return None
    try:
        return read_position(text).code
    except Refused:
        return next(iter(_in_glossary(text)), None)


def _in_glossary(text: str) -> list[str]:
    return [one.code for one in define(text).exact if one.kind == "position" and one.code]


@cache
def _titles() -> dict[str, str]:
    return {_letters(one): code for code, titles in _table()["titles"].items() for one in titles}


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())
