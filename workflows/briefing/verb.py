"""`/mob brief`."""

import re

from standards.findings import Unclear
from standards.spelling import nearest
from workflows.briefing.card import draft_blocks
from workflows.briefing.drafting import draft, earlier_briefings
from workflows.briefing.handing_over import HAND_OVER, desk_label
from workflows.briefing.model import WHOLE_CENTER
from workflows.core import cards, loose
from workflows.core.common_steps import OPEN
from workflows.core.desk import Desk
from workflows.core.parts import Action, OpenForm, Outcome, Topic, Verb
from workflows.core.replies import Block, Controls, Para, Press, Reply, runs
from workflows.core.settings import DESKS
from workflows.core.text import Bold

_NAMES: dict[str, str] = {name: name for name in DESKS} | {
    "supply": "supplies",
    "intel": "intelligence",
}
_NAMES |= dict.fromkeys(("all", "center", "shift"), WHOLE_CENTER)


def _preview(desk: Desk, name: str) -> Reply:
    drafted, title = draft(desk, name), f"{desk_label(name)} briefing"
    waiting = [record for record in earlier_briefings(desk, name) if record.state.is_open]
    whole = [runs("Whole center", "brief all")] * (name != WHOLE_CENTER)
    blocks: list[Block] = [
        Para((Bold(title), "\nA draft. Nothing is posted until you hand over.")),
        *(Para(f"⚠️ Not acknowledged yet: {one.title}.", one.button(OPEN)) for one in waiting),
        *draft_blocks(desk, drafted),
        Controls([BEGIN.button(arg=name), *whole]),
    ]
    return Reply(f"{title}, a draft", blocks, drafted.model_dump(), line=f"brief {name}")


def _latest(desk: Desk, name: str) -> Reply:
    posted = earlier_briefings(desk, name) or earlier_briefings(desk, WHOLE_CENTER)
    if posted:
        return cards.card(desk, posted[-1])
    said = "No briefing was posted here lately."
    return Reply(said, [Para(said), Controls([runs("Draft one", "brief")])])


def brief(desk: Desk, text: str) -> Outcome:
    here = desk.typed_at or WHOLE_CENTER
    if not text:
        return _preview(desk, here)
    if text.lower() in ("last", "latest", "previous", "yesterday", "show", "list"):
        return _latest(desk, here)
    if near := nearest(re.sub(r"(?i) desk$", "", text), _NAMES, 1, cutoff=80):
        return _preview(desk, _NAMES[near[0]])
    if loose.is_question(text) and (text.endswith("?") or len(text.split()) < 6):
        raise Unclear("Type /mob brief for a draft, or name a desk: /mob brief overhead.")
    return OpenForm(Press(HAND_OVER.name), {"desk": here, "other": text})


BEGIN = Action(
    "brief.begin",
    "Add notes and hand over",
    lambda desk, name: OpenForm(Press(HAND_OVER.name), {"desk": name}),
    takes_arg=True,
    style="primary",
    writes=False,
)
VERB = Verb(
    "brief",
    "Draft the change-of-shift briefing, and hand over",
    brief,
    examples=["brief", "brief overhead", "brief last", "brief caterer is running two hours late"],
    aliases=["briefing", "handover"],
    needs_center=True,
    topic=Topic.SHIFT,
)
