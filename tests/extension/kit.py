"""Shorthand for the tests that need no Slack."""

import io

from pypdf import PdfReader

from bot.demo.cast import DANA
from bot.demo.script import Script, _record_id, person
from commands.switchboard import Caller
from workflows.core import cards
from workflows.core.desk import ANY_PREVIEW
from workflows.core.replies import Press

ORDER = {"incident": "MT-FNF-567", "incident_name": "Cañon Creek", "request": "O-7"}
ELSEWHERE = {"incident": "AZ-CRA-231", "request": "O-2"}


class Center(Script):
    """It is Wednesday 7/15, which is day 12 for someone who began on 7/4."""

    def form(self, user, action, record_id=None, /, **values):
        """As the script's, but it keeps what was answered, as `said`."""
        caller = Caller(person(user), confirmed=ANY_PREVIEW)
        answer = self._board.submit(caller, Press(action, record_id), values)
        self.said = repr(answer.shown)
        return _record_id(answer)

    def card(self, record_id):
        with self.desk(DANA) as desk:
            return repr(cards.card(desk, desk.records.get(record_id)))

    def track(self, **given):
        usual = {"name": "Sam Okafor", "first_day": "7/4"}
        return self.form(DANA, "extend.track", **ORDER | usual | given)

    def team(self, **given):
        usual = {"name": "Northern Team 3", "resource": "cimt", "ic_travels": "7/3"}
        return self.track(**usual | given)

    def extend(self, assignment, **given):
        terms = {"grounds": ["threat"]} | ({} if "last_day" in given else {"added": "7"})
        picked = {key: person(who) for key, who in given.items() if hasattr(who, "id")}
        return self.form(DANA, "extend", assignment, **terms | given | picked)

    def sign(self, request, steps=99, **given):
        """Record an approval by phone for each step in turn."""
        while steps and (step := self.state(request).chain.turn):
            name = step.approver.name if step.approver else f"Pat {step.key.title()[:12]}"
            answer = {"verdict": "approved", "name": name, "means": "phone"} | given
            self.form(DANA, "approval.record", request, **answer)
            steps -= 1

    def state(self, record_id):
        with self.desk(DANA) as desk:
            return desk.records.get(record_id).state

    def roles(self, request):
        return [step.role for step in self.state(request).chain.steps]


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]
