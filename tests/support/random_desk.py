"""Three centers whose staff press whatever their cards offer, and type whatever a form asks."""

import random
from collections import Counter

from bot.demo.cast import CORA
from standards.findings import Refused
from tests.support import reports
from tests.support.actors import Actor, NotDone
from tests.support.centers import KIC, NICC, NRC
from tests.support.rosters import SEVEN, rows
from tests.support.rotation import TeamsCoordinator, load_teams
from workflows.core.context import ANY_PREVIEW
from workflows.core.files import import_engine
from workflows.core.forms.definition import Widget
from workflows.core.forms.views import FormView
from workflows.core.jobs import JobRunner, plan_jobs
from workflows.core.ui.replies import Button, Controls, Menu, Para

CENTERS = [KIC, NRC, NICC]
INCIDENTS = ["MT-FNF-567", "MT-FNF-567", "MT-LNF-88", "ID-BOF-410"]
TEAMS = {"Rockies 1": "NR", "Rockies 2": "NR", "North 1": "North", "South 1": "South"}
PEOPLE = ["Ada Okafor", "Lee Novak"]
# These change nothing that is checked, or take long to draw.
SKIPPED = {"note", "history", "pdf", "workbook", "people", "rounds", "approval.email", "open"}
SKIPPED |= {"owner.take", "owner.give-back", "tick", "assignment", "approval.name"}
# How eagerly a button is pressed. Those that lead on come first, so that the deep states are met.
EAGERNESS = {"filled": 5, "approval.record": 8, "place-with": 5, "extend": 4, "reassign": 3}
EAGERNESS |= {"threat": 4, "reopen": 5, "undo": 3, "undo-reassign": 5, "roster": 2, "call": 3}
EAGERNESS |= {
    "propose": 5,
    "accept": 5,
    "place": 4,
    "void": 0.3,
    "utf": 2,
    "cancel": 2,
    "approval.reassign": 0.3,
}
# The buttons that may undo each ending.
UNDONE_BY = {"cancel": ("undo", "reopen"), "release": ("reopen",), "utf": ("undo", "undo-utf")}


class RandomDesk:
    """Each `step` does one thing at one center. `trace` lists what went through."""

    def __init__(self, world, seed, after_step):
        self.world = world
        self.random = random.Random(seed)
        self.after_step = after_step  # is given the step's name, and returns the records by id
        self.records = {}
        self.trace = []
        self.done = Counter()
        self.tried = Counter()
        self.refusals = Counter()
        self.staff = {unit: Actor(world, CORA, unit) for unit in CENTERS}
        self.jobs = JobRunner(world.runtime)
        load_teams(world, sheet="", weeks=30)
        for team, area in TEAMS.items():
            self.staff[NRC if area == "NR" else NICC].send_form("teams.add", name=team, area=area)
        plan_jobs(world.runtime)

    def open_deep(self):
        """Start from states that take many steps in a row, and that a short run would not reach."""
        local, area, national = (TeamsCoordinator(self.world, center=unit) for unit in CENTERS)
        national.run("pl set 3")
        # A team goes ahead of NMAC's approval, and an extension of its days waits too.
        order = local.order(area="NR", request="O-1")
        local.send_form("place-with", order["id"], center=NRC)
        told = {"consequences": "Homes", "liaison": "Pat Bell", "coordinator": "Lee Park"}
        area.send_form("threat", order["id"], **told)
        assignment = area.fill_order(order, travels="today")["assignment"]
        local.send_form("extend", assignment, grounds=["threat"], added="7")
        # A request has come back UTF from NICC, and another number is spent.
        local.run("utf MT-LNF-88 O-2")
        local.run(f"utf MT-LNF-88 O-2 place with {NRC}")
        area.run(f"utf MT-LNF-88 O-2 place with {NICC}")
        national.run("utf MT-LNF-88 O-2 utf none free")
        area.send_form("utf", area.run("utf ID-BOF-410 O-3")["id"], reason="None free")
        self.records = self.after_step("opening", None)

    def step(self):
        moves = {self.press: 30, self.start: 8, self.wait: 1.5, self.load: 1.5}
        moves |= {self.set_level: 1, self.merge: 0.3}
        (move,) = self.random.choices(list(moves), list(moves.values()))
        move()

    # The moves

    def start(self):
        action = self.pick(
            *["rotation.order"] * 4, "utf.start", "utf.start", "name.start", "intl.start",
            "extend.track", "extend.track", "roster.start",
        )  # fmt: skip
        center = self.pick(KIC, *CENTERS)
        self.attempt(action, center, lambda: self.click(center, action))

    def press(self):
        live = [record for record in self.records.values() if not _is_void(record)]
        live = live or list(self.records.values())
        weights = [4 if record.state.is_open else 1 for record in live]
        (record,) = self.random.choices(live, weights)
        offered = [
            (center, button)
            for center in record.centers
            if center in CENTERS
            for button in self.buttons(center, record.id)
        ]
        if not offered:
            return
        weights = [
            EAGERNESS.get(button.press.action, 1) / (1 + self.tried[_name(record, button)]) ** 0.5
            for _, button in offered
        ]
        ((center, button),) = self.random.choices(offered, weights)
        before = self.records
        if self.press_button(center, record, button) and self.random.random() < 0.6:
            self.undo(center, record, button, before)

    def undo(self, center, record, pressed, before):
        """Take back an ending at once. `after_step` is then told what should be as it was."""
        for button in self.buttons(center, record.id):
            if button.press.action in UNDONE_BY.get(pressed.press.action, ()):
                self.press_button(center, record, button, restores=before)
                return

    def wait(self):
        hours = self.pick(1, 6, 30, 50, 100)

        def pass_time():
            self.world.advance(hours=hours)
            self.jobs.run_due()
            return f"{hours} h"

        self.attempt("wait", NICC, pass_time)

    def load(self):
        center, incident, number = self.pick(*CENTERS), self.pick(*INCIDENTS), self.number()
        today = f"{self.world.now:%m/%d/%Y}"
        what = self.pick("requests", "requests", "assignments")
        if what == "requests":
            status = self.pick("Open", "Can fill", "Filled", "UTF", "Canceled")
            text = reports.HEAD + reports.row(number, status, f"{today} 0000Z", at=incident)
        else:
            text = "Incident Number,Request Number,Name,Kind,First Day,Last Work Day\n"
            text += f"{incident},{number},{self.pick(*TEAMS)},CIMT,{today},{self.pick('', today)}\n"

        def load_file():
            with self.staff[center].context(writes=True) as ctx:
                ctx.confirmed = ANY_PREVIEW
                importer = import_engine.importer_named(ctx.registry, what)
                import_engine.load(ctx, importer, text.encode(), "report.csv")
            return text.splitlines()[1]

        self.attempt(f"import {what}", center, load_file)

    def set_level(self):
        line = f"pl set {self.pick(1, 2, 3, 5)}"
        self.attempt("level", NICC, lambda: self.staff[NICC].run(line) and line)

    def merge(self):
        center = self.pick(*CENTERS)
        self.attempt("incident.merge", center, lambda: self.click(center, "incident.merge"))

    # Buttons and forms

    def attempt(self, name, center, do, restores=None):
        """Do one thing, and return whether it went through. Only a plain refusal may stop it."""
        self.tried[name] += 1
        self.trace.append(f"{center} {name}")
        try:
            self.trace[-1] += f" {do()}"
        except (NotDone, Refused) as refusal:
            self.refusals[name, str(refusal)] += 1
            self.trace.pop()
            return False
        self.done[name] += 1
        self.records = self.after_step(name, restores)
        return True

    def press_button(self, center, record, button, restores=None):
        press = button.press
        return self.attempt(
            _name(record, button),
            center,
            lambda: f"#{record.id} {self.click(center, press.action, press.record_id, press.arg)}",
            restores,
        )

    def buttons(self, center, record_id):
        card = self.staff[center].reply_to_press("open", record_id)
        found = []
        for block in card.blocks:
            if isinstance(block, Para) and block.button:
                found.append(block.button)
            for item in block.items if isinstance(block, Controls) else ():
                found += item.choices if isinstance(item, Menu) else [item]
        return [b for b in found if isinstance(b, Button) and b.press.action not in SKIPPED]

    def click(self, center, action, record_id=None, arg=""):
        """Press a button, answer any form that it opens, and return the answers."""
        actor = self.staff[center]
        form = actor.reply_to_press(action, record_id, arg=arg)
        if not isinstance(form, FormView):
            actor.data_of(form)
            return {}
        values = self.number_in_use(form)
        for _ in range(3):  # an answer may bring up more questions
            for field in form.fields:
                if field.name not in values or field.name in form.errors:
                    values[field.name] = self.answer(form.press.action, field, form.errors)
            given = {name: value for name, value in values.items() if value is not None}
            form = actor.reply_to_confirmed(form.press, given)
            if not (isinstance(form, FormView) and form.errors):
                break
        actor.data_of(form)
        return given

    def number_in_use(self, form):
        """Half of the time, aim a form at a request that is here, and above all at a spent one."""
        numbered = [record for record in self.records.values() if record.request]
        if self.random.random() < 0.5:
            return {}
        weights = [6 if record.state.status == "utf" else 1 for record in numbered]
        (record,) = self.random.choices(numbered, weights)
        known = {"incident": str(record.incident.number), "request": record.request}
        return {field.name: known[field.name] for field in form.fields if field.name in known}

    def answer(self, action, field, errors):
        name = field.name
        if name in ("incident", "into"):
            return self.pick(*INCIDENTS)
        if name == "request":
            return self.number()
        if name == "center":
            return self.pick(field.value, field.value, field.value, *CENTERS, "OR-NWC")
        if name == "verdict":
            return self.pick("approved", "approved", "approved", *field.choices)
        if field.widget is Widget.CHECKBOX:
            return self.random.random() < 0.3
        if field.widget in (Widget.PERSON, Widget.FILE):
            return None
        if field.widget is Widget.SEVERAL:
            return list(field.choices)[:1]
        usual = self.usual_answers(action).get(name)
        if usual:
            return self.pick(*usual)
        if field.value not in (None, "") and name not in errors and self.random.random() < 0.8:
            return str(getattr(field.value, "value", field.value))
        if field.choices and field.widget is Widget.ONE:
            return self.pick(*field.choices)
        if name in _ANSWERS:
            return self.pick(*_ANSWERS[name])
        if field.required or name in errors:
            return f"Pat {self.pick(*'ABCDEFGHJK')}ell"
        return field.value

    def usual_answers(self, action):
        """Answers that keep the records on a few teams, so that they meet."""
        if action in ("extend.track", "correct"):
            return {"name": [*TEAMS, *PEOPLE], "resource": ["cimt", "cimt", "person"]}
        if action == "rotation.order":
            return {"type": ["cimt"], "purpose": ["fire"] * 3 + ["gacc", "nicc"]}
        if action == "name.start":
            return {"name": PEOPLE, "wanted": [None], "employment": ["federal"]}
        if action in ("roster.start", "start-roster"):
            return {"team": list(TEAMS), "kind": ["cimt"], "rows": [_ROSTERS[0], _ROSTERS[-1]]}
        return {"means": ["email"]}

    def number(self):
        """A request number. Few are in use at a time, and fresh ones come as old ones are spent."""
        return f"O-{len(self.trace) // 25 + self.pick(1, 2, 3)}"

    def pick(self, *choices):
        return self.random.choice(choices)


_ROSTERS = [rows(SEVEN, 9), rows(SEVEN, 77)]
_DAYS = ["today", "today", "tomorrow", "yesterday"]
_ANSWERS = {
    "needed": ["tomorrow 1800", "tomorrow 0600"],
    "area": ["NR", "NR", "North"],
    "team": list(TEAMS),
    "zone": ["Australia/Sydney"],
    "position": ["DIVS"],
    "dispatch_center": ["ID-BDC"],
    "confirmed_with": ["Pat Bell"],
    "added": ["2", "7"],
    "moves_on": [None, "tomorrow"],
    "last_day": [None, "today"],
    "home": [None, "tomorrow"],
    "until": ["tomorrow 0900"],
    "rows": _ROSTERS,
    **dict.fromkeys(["travels", "ic_travels", "first_day", "available_on"], _DAYS),
    **dict.fromkeys(["received", "briefed", "canceled"], ("1h ago",)),
}


def _name(record, button):
    return f"{record.type.name} {button.press.action}"


def _is_void(record):
    return getattr(record.state, "voided", "") or getattr(record.state, "is_void", False)
