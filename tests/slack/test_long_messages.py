"""A message that Slack finds too long is shortened, keeps its buttons and offers the rest."""

import pytest

from bot.demo.cast import MAIN, OVERHEAD
from bot.render import blocks
from bot.render.slack_text import notification
from tests.support.delivery import due_soon
from workflows.core import audiences
from workflows.core.ui.replies import Controls, Lines, Para, Reply, line_button


def tell(world, reply):
    with world.context(writes=True) as ctx:
        ctx.tell(audiences.desk("default"), reply)
    world.settle()
    return world.notices(MAIN)[-1]


@pytest.mark.parametrize("limit", [11_340, 4000, 1200])
def test_a_long_notice_keeps_its_buttons_and_offers_the_rest(world, dana, limit):
    world.slack.faults.limit_messages(limit)
    lines = [f"O-{n} <& {'word ' * 20}end" for n in range(150)]
    notice = tell(world, Reply("Busy", [Lines(lines), Controls([line_button("Due", "due")])]))
    assert notice.buttons == ["Show all", "Due"] and "shortened" in notice.shown
    assert lines[0] in notice.shown and lines[-1] not in notice.shown
    dana.click(notice, "Show all")
    assert all(line in dana.modal.shown for line in lines)


def test_a_card_that_grows_too_long_keeps_its_buttons(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    card = world.card(OVERHEAD)
    world.slack.faults.limit_messages(600)
    dana.click(card, "UTF")
    dana.send({"Reason": "nobody " * 68 + "at all"})
    assert "shortened" in card.shown and "at all" not in card.shown
    dana.click(card, "Show all")
    assert "at all" in dana.modal.shown
    assert {"Reorder", "Undo"} <= set(card.buttons)


def test_a_digest_that_is_too_long_is_split_and_hides_no_reminder(world):
    numbers = [f"O-{n}" for n in range(1, 13)]
    due_soon(world, *numbers)
    world.slack.faults.limit_messages(350)
    world.advance(minutes=1)
    shown = [message.shown for message in world.reminders(OVERHEAD)]
    assert len(shown) > 1 and not any("shortened" in text for text in shown)
    assert [sum(f"{number} " in text for text in shown) for number in numbers] == [1] * 12


def test_a_long_log_is_paged_and_a_page_that_is_refused_is_shortened(world, dana):
    with world.sending_held():
        for n in range(20):
            dana.run(f"log entry{n}x " + "word " * 280)
    page = dana.mob("log show")
    seen = page.shown
    while "Next page" in page.buttons:
        dana.click(page, "Next page")
        seen += page.shown
    assert [n for n in range(20) if seen.count(f"entry{n}x") != 1] == []
    world.slack.faults.limit_messages(3000)
    dana.click(page, "Previous page")
    assert {"Show all", "Next page"} <= set(page.buttons)
    dana.click(page, "Show all")
    assert all(f"entry{n}x" in dana.modal.shown for n in range(20))


def test_when_only_the_notification_is_too_long_the_blocks_stay_whole(world):
    world.slack.faults.error("chat.postMessage", "msg_too_long")
    notice = tell(world, Reply("word " * 500))
    assert notice.shown.count("word") == 500 and len(notice.text) <= 300
    assert len(notification("🔥 " * 1400).encode()) <= 4000


def test_a_row_of_buttons_that_is_kept_says_which_item_it_is_for():
    body = []
    for n in range(30):
        body += [Para(f"O-{n} " + "word " * 100), Controls([line_button("Filled", f"O-{n}")])]
    drawn = blocks.message(Reply("", body), "", size=4000)["blocks"]
    rows = [index for index, block in enumerate(drawn) if block["type"] == "actions"]
    assert len(rows) >= 3
    for index in rows:
        item = drawn[index]["elements"][0]["value"].rpartition("|")[2]
        assert drawn[index - 1]["text"]["text"].startswith(f"{item} ")


def test_no_page_starts_with_the_buttons_of_the_page_before():
    body = [Para("Items")]
    for n in range(60):
        body += [Para(f"O-{n}"), Controls([line_button("Filled", f"O-{n}")])]
    pages = [blocks.message(Reply("", body, line="due"), "", page) for page in (1, 2, 3)]
    assert [page["blocks"][0]["type"] for page in pages] == ["section"] * 3
