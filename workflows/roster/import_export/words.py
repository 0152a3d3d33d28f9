"""The words that teams use on a roster for a person's standing and employer."""

import re
from enum import Enum
from unicodedata import normalize

from standards.rosters import RosterEmployment


class Mark(Enum):
    """Something that a cell or a heading says of a person."""

    PRIMARY = "primary"
    ALTERNATE = "alternate"
    SHARED = "shared"
    TRAINEE = "trainee"
    AD = "AD"
    VIRTUAL = "virtual"
    NOT_COMING = "not coming"


_WORDS = {
    Mark.PRIMARY: "primary primaries prim pri core main regular",
    Mark.ALTERNATE: "alternate alternates alt alts backup backups reserve reserves substitute "
    "substitutes sub subs standby pool bench secondary",
    Mark.SHARED: "shared share shares sharing jobshare",
    Mark.TRAINEE: "trainee trainees trn apprentice apprentices mentee mentees",
    Mark.AD: "ad ads eff casual casuals",
    Mark.VIRTUAL: "virtual remote",
    Mark.NOT_COMING: "unavailable inactive canceled cancelled utf released reassigned declined "
    "resigned removed former withdrawn",
}
_MARKS = {word: mark for mark, words in _WORDS.items() for word in words.split()}
_LETTERS = {"p": Mark.PRIMARY, "a": Mark.ALTERNATE, "s": Mark.SHARED, "t": Mark.TRAINEE}


def _set_of(words: str) -> set[str]:
    return set(words.split())


_NEUTRAL = _set_of(
    "and job priority team member members position positions personnel roster list st nd rd th "
    "qualified fully q active available confirmed committed filled assigned rostered pending "
    "ordered mobilized at incident enroute yes y ok new returning current vacant open deputy "
    "the of imt cimt hire hires"
)
_CHART = _set_of(
    "command general staff section operations ops air aviation planning plans logistics finance "
    "admin administration safety information liaison c g branch"
)
_AGENCIES = _set_of(
    "agency employee regular career permanent seasonal temporary federal fed state county local "
    "tribal tribe nation government city usfs fs usda blm nps fws usfws bia bor doi dod nws noaa "
    "fema usgs dnr dnrc idl odf cdf calfire dof dfpc ndf forest forestry park bureau department "
    "dept district fd vfd rfd fpd st cnty"
)
_NOT_AVAILABLE = re.compile(r"\bnot (available|coming|going)\b")
_AFTER_TEXT = re.compile(
    r"[(\[]([^()\[\]]*)[)\]]|\s[-–—]\s([^()]*)$|-(T)$|[\s,]((?i:trainee|alternate))$"
)
_AFTER_OPENING = re.compile(r"(?i)\s(?:[-–—]|with|w/|for|until)(?!\w)|[:;]")


def _words(text: str) -> list[str]:
    text = _NOT_AVAILABLE.sub("unavailable", normalize("NFKC", text).casefold().replace(".", ""))
    return re.findall(r"[^\W\d_]+", re.sub(r"\b(back|stand)[ -](up|by)", r"\1\2", text))


def read_marks(text: str, *, letters: bool = False) -> set[Mark] | None:
    """Return what a cell says, or None if it has any other word. `letters` allows P, A, S and T."""
    known = _MARKS | _LETTERS if letters else _MARKS
    words = set(_words(text)) - _NEUTRAL
    if words <= known.keys():
        return {known[word] for word in words}
    return None


def opening(text: str) -> str:
    """Return a cell less any explanation, as in `Shared with Ana` or `Trainee - needs a fire`."""
    start = _AFTER_OPENING.split(text, maxsplit=1)[0]
    if marks_among(start) - {Mark.PRIMARY}:
        return start
    return text


def marks_among(text: str) -> set[Mark]:
    """Return the marks in a text, whatever else it says."""
    return {_MARKS[word] for word in _words(text) if word in _MARKS}


def take_marks(text: str) -> tuple[str, set[Mark]]:
    """Split the marks off a name or a position, as in `Ana Ruiz (T)` or `DIVS - Alternate`."""
    found: set[Mark] = set()

    def take(match: re.Match[str]) -> str:
        marks = read_marks("".join(match.groups("")), letters=True)
        found.update(marks or ())
        return " " if marks else match[0]

    return " ".join(_AFTER_TEXT.sub(take, text).split()), found


def as_heading(text: str) -> str:
    """Return a line's text if it is a heading, such as ALTERNATES or Command Staff, or else ""."""
    is_all_known = set(_words(text)) - _NEUTRAL <= _CHART | _MARKS.keys()
    if is_all_known and (marks_among(text) or chart_section(text)):
        return text
    return ""


def chart_section(heading: str) -> str:
    """Return the part of the organization chart that a heading names, or ""."""
    return " ".join(word for word in _words(heading) if word in _CHART)


def read_employer(text: str) -> RosterEmployment | None:
    """Return how someone is employed, from words such as `USFS` or `BLM (AD)`, if they say."""
    words = set(_words(text))
    if Mark.AD in marks_among(text) or words & {"retired", "retiree", "administratively"}:
        return RosterEmployment.AD
    if words & {"contract", "contractor", "vendor", "private", "pvt", "llc", "inc"}:
        return RosterEmployment.CONTRACT
    if words & _AGENCIES and not words & {"non", "not", "former"}:
        return RosterEmployment.AGENCY
    if words == {"cal", "fire"}:
        return RosterEmployment.AGENCY
    return None
