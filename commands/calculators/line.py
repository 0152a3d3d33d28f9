"""Reads a calculator's figures from a loose line, and lays out its answer."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from standards.dates import DateBias
from standards.findings import Finding, Refused, UnreadableLine, quoted
from standards.sources import Source
from standards.times import read_duration
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold, Text

NUMBER = r"(\d{1,6}(?:\.\d{1,2})?)"
WHOLE = r"(\d{1,3})"
_HOURS = r"\d{1,2}(?:\.\d{1,2})? ?(?:hours?|hrs?|h)"
_MINUTES = r"\d{1,3} ?(?:minutes?|mins?|m)"
LENGTH = rf"({_HOURS} ?{_MINUTES}|{_HOURS}[0-5]\d|{_HOURS}|{_MINUTES})"
# After a word such as "worked", a small number with no unit is hours.
HOURS = rf"({LENGTH[1:-1]}|(?<!day )\d{{1,2}}(?:\.\d{{1,2}})?(?![/:]| ?[ap]m| ?days?))"

_SMALL_NUMBERS = ("one", "two", "three", "four", "five")
_FILLER = """a about after an and any are at be before by can do does enough for from get has have
how i if in is it long many much need needed needs of ok okay on our over please required the
their them then they this to too under we what when which will with within"""
# Passed over, one of these would turn the answer around.
_DENIALS = frozenset({"no", "not", "non", "never", "without", "isn't", "aren't", "won't"})


class Line:
    """A typed line. What is taken is struck out, so that no figure is read twice or missed."""

    def __init__(self, text: str, how: str) -> None:
        self.typed = text
        self.how = f"Type it like /mob {how}."
        words = re.sub(r"(?<=\d),(?=\d{3}\b)", "", re.sub(r"[‐-―−]", "-", text.lower()))
        for n, word in enumerate(_SMALL_NUMBERS, 1):
            words = re.sub(rf"\b{word}\b", str(n), words)
        self.rest = " ".join(re.sub(r"[,;?!=()]|[:.](?!\d)", " ", words).split())

    def take(self, *shapes: str) -> str | None:
        """Strike out the first shape that is there, and return its group or else its words."""
        for shape in shapes:
            match = re.search(rf"(?<![\w.:/-])(?:{shape})(?![\w.:/])", self.rest)
            if match:
                self.rest = f"{self.rest[: match.start()]} | {self.rest[match.end() :]}"
                return next(filter(None, match.groups()), match[0])
        return None

    def number(self, *shapes: str) -> float | None:
        found = self.take(*shapes)
        return float(found) if found else None

    def whole(self, *shapes: str) -> int | None:
        found = self.take(*shapes)
        return int(found) if found else None

    def length(self, *shapes: str) -> timedelta | None:
        found = self.take(*shapes)
        if not found:
            return None
        if found[-1].isdigit():
            found += "m" if "h" in found else "h"
        return read_duration(found)

    def time(
        self, ctx: ReadContext, after_words: str, bias: DateBias, since: datetime | None = None
    ) -> datetime | None:
        """Take the first time that follows these words. With `since`, it falls after that."""
        for cue in re.finditer(rf"(?<!\S)(?:{after_words}) ?(?:at |by |@ ?)?", self.rest):
            typed = free_text.time_at_start(self.rest[cue.end() :])
            if typed:
                self.rest = f"{self.rest[: cue.start()]} | {self.rest[cue.end() + len(typed) :]}"
                return free_text.read(ctx, typed, bias, since)
        return None

    def finish(self, enough: bool, own_words: str = "") -> None:
        """Go on only if the line gave enough, and nothing that matters is left over."""
        known = {*_FILLER.split(), *own_words.split(), "|", "-", "+"}
        left = [word for word in self.rest.split() if word not in known]
        if not self.typed:
            raise Refused(f"Give me the figures. {self.how}")
        figures = [word for word in left if re.search(r"\d", word)]
        cannot = f"I could not work that out from {quoted(self.typed)}. {self.how}"
        asks = free_text.is_question(self.typed) or {"rule", "rules", "policy"}.intersection(left)
        if asks and (left or not enough):
            raise UnreadableLine(cannot)
        if figures:
            raise Refused(f"I could not tell what {quoted(figures[0])} is. {self.how}")
        if not enough:
            raise UnreadableLine(cannot)
        denial = _DENIALS.intersection(left)
        if denial:
            raise Refused(f"I could not tell what {quoted(min(denial))} goes with. {self.how}")


def answer(
    headline: str,
    why: Text,
    *more: Block,
    source: Source,
    data: dict[str, Any],
    findings: Iterable[Finding] = (),
) -> Reply:
    findings = list(findings)
    cited = any(finding.source == source for finding in findings)
    blocks = [
        Para((Bold(headline), "\n" if why else "", why)),
        *(block for block in more if not isinstance(block, Small)),
        *show_findings(findings),
        *(block for block in more if isinstance(block, Small)),
        Small("" if cited else str(source)),
    ]
    return Reply(headline, blocks, data | {"findings": [finding.text for finding in findings]})
