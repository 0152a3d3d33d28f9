"""`/mob brief`."""

import re

from standards.findings import UnreadableLine
from standards.phrases import nearest
from workflows.briefing.card import draft_blocks
from workflows.briefing.drafting import draft, earlier_briefings
from workflows.briefing.handing_over import HAND_OVER, desk_label
from workflows.briefing.model import WHOLE_CENTER
from workflows.core.actions import (
    Action,
    OpenForm,
    Outcome,
)
from workflows.core.common_actions import OPEN
from workflows.core.declarations import Command, Topic
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Para, Press, Reply, line_button
from workflows.core.ui.text import Bold

_NAMES: dict[str, str] = {name: name for name in DESKS} | {
    "supply": "supplies",
    "intel": "intelligence",
}
_NAMES |= dict.fromkeys(("all", "center", "shift"), WHOLE_CENTER)


def _preview(ctx: ReadContext, name: str) -> Reply:
    drafted, title = draft(ctx, name), f"{desk_label(name)} briefing"
    waiting = [record for record in earlier_briefings(ctx, name) if record.state.is_open]
    whole = [line_button("Whole center", "brief all")] * (name != WHOLE_CENTER)
    blocks: list[Block] = [
        Para((Bold(title), "\nA draft. Nothing is posted until you hand over.")),
        *(Para(f"⚠️ Not acknowledged yet: {one.title}.", one.button(OPEN)) for one in waiting),
        *draft_blocks(ctx, drafted),
        Controls([BEGIN.button(arg=name), *whole]),
    ]
    return Reply(f"{title}, a draft", blocks, drafted.model_dump(), line=f"brief {name}")


def _latest(ctx: ReadContext, name: str) -> Reply:
    posted = earlier_briefings(ctx, name) or earlier_briefings(ctx, WHOLE_CENTER)
    if posted:
        return cards.card(ctx, posted[-1])
    said = "No briefing was posted here lately."
    return Reply(said, [Para(said), Controls([line_button("Draft one", "brief")])])


def brief(ctx: ReadContext, text: str) -> Outcome:
    here = ctx.typed_at or WHOLE_CENTER
    if not text:
        return _preview(ctx, here)
    if text.lower() in ("last", "latest", "previous", "yesterday", "show", "list"):
        return _latest(ctx, here)
    if near := nearest(re.sub(r"(?i) desk$", "", text), _NAMES, 1, cutoff=80):
        return _preview(ctx, _NAMES[near[0]])
    if free_text.is_question(text) and (text.endswith("?") or len(text.split()) < 6):
        raise UnreadableLine("Type /mob brief for a draft, or name a desk: /mob brief overhead.")
    return OpenForm(Press(HAND_OVER.name), {"desk": here, "other": text})


BEGIN = Action(
    "brief.begin",
    "Add notes and hand over",
    lambda ctx, name: OpenForm(Press(HAND_OVER.name), {"desk": name}),
    takes_arg=True,
    style="primary",
    writes=False,
)
VERB = Command(
    "brief",
    "Draft the change-of-shift briefing, and hand over",
    brief,
    examples=["brief", "brief overhead", "brief last", "brief caterer is running two hours late"],
    aliases=["briefing", "handover"],
    needs_center=True,
    topic=Topic.SHIFT,
)
