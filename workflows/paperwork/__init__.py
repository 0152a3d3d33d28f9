"""`/mob form`: the job aid's paper forms, checked and given as PDFs."""

import re

from standards.findings import Unclear
from standards.spelling import nearest
from workflows.core import loose
from workflows.core.desk import Desk
from workflows.core.parts import OpenForm, Outcome, Topic, Verb
from workflows.core.replies import Block, Para, Press, Reply, Small, runs
from workflows.core.text import Bold
from workflows.paperwork import demob, filing, flight, order

PAPERS = (order.PAPER, flight.PAPER, demob.PAPER)


def form_verb(desk: Desk, text: str) -> Outcome:
    incident, rest = loose.take_incident(desk, text)
    request, rest = loose.take_request(rest)
    rest = re.sub(r"(?i)^(?:list|all|help)$", "", rest)
    named = {word: paper for paper in PAPERS for word in paper.words}
    words = re.findall(r"\w+", rest.lower())[:12]
    meant = [named[near] for word in words for near in nearest(word, named, 1, cutoff=80)]
    if words and (not meant or loose.is_question(text)):
        raise Unclear("I make three forms: /mob form order, /mob form flight and /mob form demob.")
    if meant:
        values = {"incident": incident, "request": request}
        return OpenForm(Press(meant[0].action), values | meant[0].prefill(desk, values))
    blocks: list[Block] = [
        Para(
            (Bold(one.noun), f"\n{one.use}"),
            runs("Fill in", f"form {one.words[0]} {incident} {request}"),
        )
        for one in PAPERS
    ]
    about = Small("Each is checked against the standards, and comes back as a PDF.")
    return Reply("Which form?", [*blocks, about], {"forms": [one.words[0] for one in PAPERS]})


VERB = Verb(
    "form",
    "A manual resource order, flight request or demob worksheet, as a PDF",
    form_verb,
    examples=["form", "form order MT-FNF-567 O-12", "form flight", "form demob MT-FNF-567 O-12"],
    aliases=["forms"],
    writes=True,
    topic=Topic.SHIFT,
)
PARTS = (VERB, *(part for paper in PAPERS for part in filing.parts_of(paper)))
