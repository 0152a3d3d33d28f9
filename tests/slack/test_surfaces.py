"""The practice workspace refuses what is over a limit, and `make_world` fails on any refusal."""

from dataclasses import replace

import pytest

from bot.demo.cast import MAIN, OVERHEAD
from bot.render import blocks
from bot.render.modals import form_modal
from bot.render.targets import Opener
from practice.manifest import Manifest
from practice.validation import accept_view
from standards.identifiers import IncidentNumber
from tests.support.world import NOW
from workflows.core import audiences
from workflows.core.forms.definition import Widget
from workflows.core.records import Record
from workflows.core.ui.replies import Controls, Facts, Lines, Para, Pre, Reply, Small, line_button
from workflows.core.ui.text import Bold, Mention
from workflows.incidents import lookup
from workflows.requests.model import Request, key_of
from workflows.utf.workflow import REQUEST

HOSTILE = ["<!channel>", "@here", "Units 1 & 2", "<@U0COD>", "*not bold* _x_ `y`", "&lt; :fire:"]


@pytest.mark.parametrize("typed", HOSTILE)
def test_text_shows_as_typed_and_pings_nobody(world, dana, typed):
    dana.mob("utf MT-FNF-567")
    started = dana.send({"Incident name": typed, "Request number": "O-1"})
    shown = [started.shown]
    dana.close()
    card = world.card(OVERHEAD)
    dana.click(card, "Add a note")
    dana.send({"Note": typed})
    world.advance(hours=24)
    posts = [card, world.slack.thread(card)[-1], *world.reminders(OVERHEAD), dana.mob("due")]
    shown += [one.shown for one in (*posts, dana.open_home())]
    assert all(typed in text.replace("\u200b", "") for text in shown)
    assert not any(post.pings for post in posts)


@pytest.mark.parametrize("escaped", [True, False])
def test_a_command_reads_the_same_whether_slack_escapes_it_or_not(dana, escaped):
    assert '"A & B <c>"' in dana.command("/mob find A & B <c>", escaped=escaped).shown


@pytest.mark.parametrize("count", [0, 1, 500])
def test_lists_stay_within_limits_and_name_every_item(world, dana, count):
    with world.context(writes=True) as ctx:
        incident = lookup.enter(ctx, IncidentNumber("MT-FNF", "A" * 40), "&" * 60)
        numbers = [f"O-{n}" for n in range(1, count + 1)]
        state = Request(received=NOW)
        new = [Record(REQUEST, state, key_of(incident, n), incident, n) for n in numbers]
        ctx.save_many([(one, "") for one in new], "loaded it")
    world.advance(hours=48)
    said = " ".join(message.shown for message in world.reminders(OVERHEAD))
    assert [n for n in numbers if said.count(f"{n} ·") < 1] == []
    assert len(world.reminders(OVERHEAD)) <= 10
    assert ("Nothing is due" in dana.mob("due").shown) == (count == 0)
    assert ("Overdue" in dana.open_home().shown) == (count > 0)
    assert dana.mob("find MT-FNF").shown


def test_the_longest_input_is_shown_whole(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    card = world.card(OVERHEAD)
    dana.click(card, "Add a note")
    dana.send({"Note": "&" * 2000})
    assert world.history(card)[-1].count("&") == 2000
    dana.click(card, "UTF")
    dana.send({"Reason": "<" * 500})
    assert card.shown.count("<") == 500
    assert "not" in dana.mob("deadline utf " + "&" * 3900).shown
    assert dana.mob("x" * 3900).shown


def test_any_reply_fits(world):
    long = "*&* " * 2000
    huge = [Para(long), Small(long), Pre(long), Facts([(f"{n}", long[: n * 9]) for n in range(30)])]
    huge += [Lines([(Bold("&"), long[:100])] * 900), Controls([line_button("x" * 90, "due")] * 30)]
    with world.context(writes=True) as ctx:
        ctx.tell(audiences.desk("default"), Reply((Mention("U0COD"), long), huge))
    world.bot.settle()
    (notice,) = world.notices(MAIN)
    assert notice.buttons and "too long" in notice.shown


def test_a_long_lookup_is_paged_and_loses_nothing():
    reply = Reply("x", [Para(f"line {n}") for n in range(120)], line="rule x")
    pages = [blocks.message(reply, "ID-NIC", page)["blocks"] for page in (1, 2, 3)]
    lines = [b["text"]["text"] for page in pages for b in page if b["type"] == "section"]
    assert lines == [f"line {n}" for n in range(120)]


def test_a_card_posted_afresh_leaves_no_stale_copy(world, dana):
    record_id = world.ask("utf MT-FNF-567 O-1")["data"]["id"]
    with world.context(writes=True) as ctx:
        ctx.show(ctx.records.get(record_id), afresh=True)
    world.bot.settle()
    old, new = world.cards(OVERHEAD)
    dana.click(new, "Filled")
    assert "newer card" in old.shown and not old.buttons and "Undo" in new.buttons


@pytest.mark.parametrize(
    ("widget", "count", "value"),
    [(Widget.SEVERAL, 0, []), (Widget.ONE, 0, None), (Widget.SEVERAL, 250, ["1", "201"])],
)
def test_a_form_opens_with_no_choices_or_very_many(direct, widget, count, value):
    form = direct.terminal.reply_to_line("utf")
    choices = {str(n): f"Crew {n}" for n in range(count)}
    field = replace(form.fields[0], widget=widget, choices=choices, value=value, required=True)
    modal = form_modal(replace(form, fields=[field]), "", Opener())
    element = accept_view(modal, "modal", Manifest(None))["blocks"][-1]["element"]
    assert [option["value"] for option in element.get("initial_options", [])] == (value or [])
