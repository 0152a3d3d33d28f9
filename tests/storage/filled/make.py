"""Writes a store that every later mobdesk must open, and what Slack shows of it.

    python -m tests.storage.filled.make [NAME]

NAME.sql holds the demo's day, a record of every type, and waiting messages. NAME.json holds the
posted cards and an open form. NAME is today's schema revision unless it is given.

Run it once for each released schema, and keep the older files. All that is in them is made up.
"""

import json
import sqlite3
import sys
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.demo import cast
from bot.demo.runner import Demo
from bot.demo.script import Script, person
from storage import records
from storage.schema import revisions
from workflows.core import audiences
from workflows.core.reminders.tick import queue_reminders
from workflows.core.ui.cards import card
from workflows.core.ui.replies import Attachment

CANON_CREEK = {"incident": "MT-FNF-000567"}
BILLING = {"code": "P1ABC1", "phone": "208-555-0100"}


def add_paper_forms(script):
    order = {"catalog": "O", "request": "O-40", "resource": "DIVS", "needed": "7/17 0800"}
    sender = {"ordered_by": "Pat Lowe", "agency": "USFS", "office": "Practice Dispatch"}
    places = {"deliver_to": "Cañon Creek ICP", "location": "Ten miles north of town"}
    script.form(
        cast.BEN, "manual-order.start", **CANON_CREEK, **BILLING, **order, **sender, **places
    )
    flight = {"reason": "Move two supervisors", "origin": "BOI", "stops": "MSO"}
    asked = {"ready": "7/16 0900", "requester": "Pat Lowe", "passengers": "Ana Ruiz 180 45"}
    script.form(cast.BEN, "flight-request.start", **CANON_CREEK, **BILLING, **flight, **asked)
    traveler = {"request": "O-3", "traveler": "Ana Ruiz", "available": "7/17 0800"}
    route = {"destination": "Boise", "jetport": "MSO", "home_jetport": "BOI"}
    script.form(cast.BEN, "demob-worksheet.start", **CANON_CREEK, **BILLING, **traveler, **route)


def add_pending_approvals(script):
    """The reassignment of someone whose extension is approved, and a team order before NMAC."""
    assignment = script.line(cast.BEN, "extend MT-FNF-567 O-8 Kit Marsh first 7/4 position TFLD")
    terms = {"grounds": ["no-replacement"], "added": "7", "why": "No TFLD is free."}
    extension = script.form(cast.BEN, "extend", assignment, **terms)
    for name in ("Rosa Lind", "Kit Marsh", "Joe Tate", "Uma Bell"):
        answer = {"verdict": "approved", "name": name, "means": "email"}
        script.form(cast.BEN, "approval.record", extension, **answer)
    move = {"incident": "AZ-CRA-000231", "request": "O-44", "moves_on": "7/17"}
    signers = {"supervisor": person(cast.GUS)}
    script.form(cast.BEN, "reassign", assignment, why="A new start.", **move, **signers)
    order = {"request": "O-50", "area": "Northern Rockies", "needed": "7/18 1800"}
    script.form(cast.DANA, "rotation.order", **CANON_CREEK, **order, approver=person(cast.ALMA))


def add_closed_requests(script):
    script.press(cast.BEN, "filled", script.line(cast.BEN, "utf MT-FNF-567 O-60 DIVS"))
    script.form(cast.BEN, "utf", script.line(cast.BEN, "utf MT-FNF-567 O-61"), reason="None free.")
    script.form(cast.BEN, "cancel", script.line(cast.BEN, "utf MT-FNF-567 O-62"), reason="Rain.")


def hand_over(script):
    script.line(cast.BEN, "utf MT-FNF-567 O-70 thru O-72 FFT1")
    script.line(cast.BEN, "duty take")
    script.form(cast.DANA, "brief.hand-over", problems="IROC is slow.", on_coming=person(cast.BEN))


def posted_cards(demo):
    """Every posted card, with the labels of the buttons on it that open a form."""
    places = [demo.workspace.messages(channel.id) for channel in cast.CHANNELS]
    places += [demo.workspace.dms(user.id) for user in cast.USERS]
    messages = {message.ts: message for place in places for message in place}
    with closing(sqlite3.connect(demo.bot.runtime.database.file)) as db:
        posted = db.execute("SELECT record_id, ts FROM cards WHERE ts IS NOT NULL").fetchall()
    with Script(demo.bot.runtime).context(cast.DANA) as ctx:
        by_id = {record.id: record for at in ctx.everywhere for record in at.records.where()}
    return [describe(by_id[record_id], messages[ts]) for record_id, ts in posted]


def describe(record, message):
    with_form = {action.label for action in record.type.actions if action.form}
    with_form -= {action.label for action in record.type.actions if not action.form}
    return {
        "record": record.id,
        "type": record.type.name,
        "title": record.title,
        "channel": message.channel,
        "forms": [label for label in message.buttons + message.options if label in with_form],
        "blocks": message.blocks,
    }


def open_form(demo):
    """The form that returns C-4 UTF, as Dana has it open."""
    dana = demo.workspace.person(cast.DANA.id)
    messages = demo.workspace.messages(cast.MAIN.id)
    dana.click(next(one for one in messages if "C-4" in one.shown), "UTF")
    return demo.workspace.wait_for(lambda: dana.modal).definition


def leave_messages_waiting(demo):
    """Some of every kind. The notices hold each sort of block that the demo's cards do."""
    runtime = demo.bot.runtime
    Script(runtime).line(cast.DANA, "utf MT-FNF-999999 O-1 received 50h ago")
    with Script(runtime).context(cast.DANA) as ctx:
        one_of_each = {one.type.name: one for one in ctx.records.where(records.column.is_open)}
        for record in one_of_each.values():
            ctx.tell(audiences.user(cast.BEN.id), card(ctx, record))
        ctx.send_file(record, Attachment("made-up.bin", bytes(range(256))))
    queue_reminders(runtime)


def main(name):
    path = Path(__file__).with_name(f"{name}.sql")
    if path.exists():
        sys.exit(f"{path.name} exists, and a filled store is never rewritten. Give another name.")
    with TemporaryDirectory() as folder:
        demo = Demo(Path(folder))
        try:
            for add in (add_paper_forms, add_pending_approvals, add_closed_requests, hand_over):
                add(Script(demo.bot.runtime))
            demo.workspace.clock.advance(timedelta(hours=3))
            demo.bot.settle()
            shown = {"cards": posted_cards(demo), "form": open_form(demo)}
        finally:
            demo.stop()
        leave_messages_waiting(demo)
        demo.bot.runtime.database.close()
        with closing(sqlite3.connect(demo.bot.runtime.database.file)) as db:
            lines = ["-- Written by make.py. All people and incidents are made up.", *db.iterdump()]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    path.with_suffix(".json").write_text(json.dumps(shown) + "\n", encoding="utf-8")
    print(f"Wrote {path} and its .json")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else revisions()[-1])
