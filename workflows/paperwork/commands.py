"""`/mob form`."""

import re
from typing import Any

from standards.findings import UnreadableLine
from standards.phrases import nearest
from workflows.core.actions import OpenForm, Outcome
from workflows.core.declarations import Command, Topic
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Press, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import take_incident
from workflows.paperwork import demob, flight, order
from workflows.paperwork.paper import Paper

PAPERS: list[Paper[Any]] = [order.PAPER, flight.PAPER, demob.PAPER]


def form_command(ctx: ReadContext, text: str) -> Outcome:
    incident, rest = take_incident(ctx, text)
    request, rest = free_text.take_request(rest)
    rest = re.sub(r"(?i)^(?:list|all|help)$", "", rest)
    named = {word: paper for paper in PAPERS for word in paper.words}
    words = re.findall(r"\w+", rest.lower())[:12]
    meant = [named[near] for word in words for near in nearest(word, named, 1, cutoff=80)]
    if words and (not meant or free_text.is_question(text)):
        raise UnreadableLine(
            "I make three forms: /mob form order, /mob form flight and /mob form demob."
        )
    if meant:
        values = {"incident": incident, "request": request}
        return OpenForm(Press(meant[0].action), values | meant[0].prefill(ctx, values))
    blocks: list[Block] = []
    for paper in PAPERS:
        fill_in = line_button("Fill in", f"form {paper.words[0]} {incident} {request}")
        blocks.append(Para((Bold(paper.noun), f"\n{paper.use}"), fill_in))
    about = Small("Each is checked against the standards, and comes back as a PDF.")
    return Reply("Which form?", [*blocks, about], {"forms": [paper.words[0] for paper in PAPERS]})


COMMAND = Command(
    "form",
    "A manual resource order, flight request or demob worksheet, as a PDF",
    form_command,
    examples=["form", "form order MT-FNF-567 O-12", "form flight", "form demob MT-FNF-567 O-12"],
    aliases=["forms"],
    writes=True,
    topic=Topic.SHIFT,
)
