"""The usual steps of tracking an assignment and extending it."""

import io

from pypdf import PdfReader

from bot.demo.cast import DANA
from bot.demo.script import person
from practice import User
from tests.support.actors import Actor
from workflows.core.ui import cards

ORDER = {"incident": "MT-FNF-567", "incident_name": "Cañon Creek", "request": "O-7"}
OTHER_ORDER = {"incident": "AZ-CRA-231", "request": "O-2"}


class ExtensionDispatcher(Actor):
    """A dispatcher whose steps take and return record ids.

    It is Wednesday 7/15, which is day 12 for someone who began on 7/4.
    """

    def __init__(self, world, user=DANA, center=None):
        super().__init__(world, user, center)

    def track(self, **given):
        usual = {"name": "Sam Okafor", "first_day": "7/4"}
        return self.send_form("extend.track", **ORDER | usual | given)["id"]

    def track_team(self, **given):
        usual = {"name": "Northern Team 3", "resource": "cimt", "ic_travels": "7/3"}
        return self.track(**usual | given)

    def extend(self, assignment, **given):
        terms = {"grounds": ["threat"]}
        if "last_day" not in given:
            terms["added"] = "7"
        picked = {key: person(who) for key, who in given.items() if isinstance(who, User)}
        return self.send_form("extend", assignment, **terms | given | picked)["id"]

    def sign(self, request, steps=99, **given):
        """Record an approval by phone for each step in turn."""
        for _ in range(steps):
            step = self.world.state(request).chain.turn
            if not step:
                return
            name = step.approver.name if step.approver else f"Pat {step.key.title()[:12]}"
            answer = {"verdict": "approved", "name": name, "means": "phone"} | given
            self.send_form("approval.record", request, **answer)

    def roles(self, request):
        return [step.role for step in self.world.state(request).chain.steps]

    def card_text(self, record_id):
        with self.context() as ctx:
            return repr(cards.card(ctx, ctx.records.get(record_id)))


def pdf_pages(pdf):
    """The text of each page, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]
