"""`/mob redact`."""

import re

from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.invocation import run_or_open_form
from workflows.core.people import Role
from workflows.desk_log.redaction.actions import REDACT

_WORDS_THEN_REASON = re.compile(r"(?is)(.*)\sbecause\s(.*)")


def redact(ctx: Context, text: str) -> Outcome:
    words, reason = text, ""
    both = _WORDS_THEN_REASON.fullmatch(text)
    if both:
        words, reason = both.groups()
    return run_or_open_form(ctx, REDACT, {"words": words.strip(' "“”'), "reason": reason})


REDACT_COMMAND = Command(
    "redact",
    "Blank personal data in the log (coordinators)",
    redact,
    examples=["redact"],
    writes=True,
    role=Role.COORDINATOR,
    verbatim=True,
    takes_prose=True,
    takes_personal_data=True,
    slow=True,
    topic=Topic.SHIFT,
)
