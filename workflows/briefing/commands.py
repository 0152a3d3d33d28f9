"""`/mob brief`."""

from contextlib import suppress

from standards.findings import Refused, UnreadableLine
from workflows.briefing.actions import HAND_OVER
from workflows.briefing.drafts import draft
from workflows.briefing.queries import recent_briefings
from workflows.briefing.views import draft_blocks
from workflows.core.actions import Action, OpenForm, Outcome
from workflows.core.common_actions import OPEN
from workflows.core.declarations import Command, Topic
from workflows.core.duty import WHOLE_CENTER, desk_label
from workflows.core.parsing import free_text
from workflows.core.parsing.fields import Field, flag
from workflows.core.parsing.kinds import near_word
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Para, Press, Reply, line_button
from workflows.core.ui.text import Bold

_DESK_BY_WORD: dict[str, str] = {desk: desk for desk in DESKS}
_DESK_BY_WORD |= {"supply": "supplies", "intel": "intelligence"}
_DESK_BY_WORD |= dict.fromkeys(("all", "center", "shift"), WHOLE_CENTER)
DESK = Field("desk", near_word(_DESK_BY_WORD), "{} desk?")
LATEST = flag("the latest", "show? last|latest|previous|yesterday|show|list")


def _preview(ctx: ReadContext, desk: str) -> Reply:
    drafted = draft(ctx, desk)
    title = f"{desk_label(desk)} briefing"
    waiting = [record for record in recent_briefings(ctx, desk) if record.state.is_open]
    buttons = [BEGIN.button(arg=desk)]
    if desk != WHOLE_CENTER:
        buttons.append(line_button("Whole center", "brief all"))
    blocks: list[Block] = [
        Para((Bold(title), "\nThis is a draft. Nothing is posted until you hand over.")),
        *(Para(f"⚠️ Not acknowledged yet: {old.title}.", old.button(OPEN)) for old in waiting),
        *draft_blocks(ctx, drafted),
        Controls(buttons),
    ]
    return Reply(f"{title}, a draft", blocks, drafted.model_dump(), line=f"brief {desk}")


def _latest(ctx: ReadContext, desk: str) -> Reply:
    posted = recent_briefings(ctx, desk) or recent_briefings(ctx, WHOLE_CENTER)
    if posted:
        return cards.card(ctx, posted[-1])
    message = "No briefing has been posted here recently."
    return Reply(message, [Para(message), Controls([line_button("Draft one", "brief")])])


def brief(ctx: ReadContext, text: str) -> Outcome:
    here = ctx.typed_at or WHOLE_CENTER
    with suppress(Refused):  # any other words are notes for the next shift
        line = read_line(ctx, text, [LATEST, DESK], "brief overhead")
        if LATEST in line:
            return _latest(ctx, line.get(DESK) or here)
        if DESK in line or not text:
            return _preview(ctx, line.get(DESK) or here)
    if free_text.is_question(text) and (text.endswith("?") or len(text.split()) < 6):
        raise UnreadableLine("Type /mob brief for a draft, or name a desk: /mob brief overhead.")
    return OpenForm(Press(HAND_OVER.name), {"desk": here, "other": text})


BEGIN = Action(
    "brief.begin",
    "Add notes and hand over",
    lambda ctx, desk: OpenForm(Press(HAND_OVER.name), {"desk": desk}),
    takes_arg=True,
    style="primary",
    writes=False,
)
COMMAND = Command(
    "brief",
    "Draft the change-of-shift briefing, and hand over",
    brief,
    examples=["brief", "brief overhead", "brief last", "brief caterer is running two hours late"],
    aliases=["briefing", "handover", "handoff"],
    takes_prose=True,
    needs_center=True,
    topic=Topic.SHIFT,
)
