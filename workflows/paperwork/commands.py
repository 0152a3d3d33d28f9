"""`/mob form`."""

from typing import Any

from workflows.core.actions import OpenForm, Outcome
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, subject
from workflows.core.parsing.kinds import near_word
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Press, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.incidents.api import INCIDENT_KIND, REQUEST_FIELD
from workflows.paperwork import demob, flight, order
from workflows.paperwork.paper import Paper

PAPERS: list[Paper[Any]] = [order.PAPER, flight.PAPER, demob.PAPER]
PAPER = Field(
    "form", near_word({word: paper for paper in PAPERS for word in paper.words}), many=True
)
INCIDENT = Field("incident", INCIDENT_KIND)
ABOUT = subject("form, request, list, all, help, blank, new")


def form_command(ctx: ReadContext, text: str) -> Outcome:
    example = "form order MT-FNF-567 O-12, /mob form flight or /mob form demob"
    line = read_line(ctx, text, [INCIDENT, REQUEST_FIELD, ABOUT, PAPER], example)
    incident, request = line.typed(INCIDENT), line.get(REQUEST_FIELD) or ""
    paper = line.get(PAPER)
    if paper:
        values = {"incident": incident, "request": request}
        return OpenForm(Press(paper.action), values | paper.prefill(ctx, values))
    blocks: list[Block] = []
    for paper in PAPERS:
        fill_in = line_button("Fill in", f"form {paper.words[0]} {incident} {request}")
        blocks.append(Para((Bold(paper.noun), f"\n{paper.use}"), fill_in))
    about = Small("Each is checked against the standards, and comes back as a PDF.")
    return Reply("Which form?", [*blocks, about], {"forms": [paper.words[0] for paper in PAPERS]})


COMMAND = Command(
    "form",
    "Make a manual resource order, flight request or demob worksheet as a PDF",
    form_command,
    examples=["form", "form order MT-FNF-567 O-12", "form flight", "form demob MT-FNF-567 O-12"],
    aliases=["forms", "paperwork"],
    writes=True,
    topic=Topic.SHIFT,
)
