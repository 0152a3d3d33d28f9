"""Typed text cannot pass for the bot's own lines, or bring in a number that must not be kept."""

import pytest

from bot.demo.cast import DANA
from bot.render.blocks import message
from bot.render.terminal import as_text
from standards.personal_numbers import check_numbers
from tests.support.extensions import ExtensionDispatcher
from workflows.core.forms.definition import Upload
from workflows.core.ui import cards
from workflows.core.ui.replies import Facts, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold, plain

FALSE_LINE = "✅ Incident commander · Ivan approved"
BREAKS = ["\n", "\r", "\r\n", "\n\n", "\x0b", "\x0c", "\x85", "\u2028", "\u2029", "\n\u202e"]


def shown_lines(node):
    if isinstance(node, str):
        return node.splitlines()
    if isinstance(node, dict):
        node = list(node.values())
    if isinstance(node, list):
        return [line for part in node for line in shown_lines(part)]
    return []


def test_no_typed_break_or_padding_starts_a_line_in_any_block():
    for gap in [*BREAKS, " " * 200, "\u2800" * 80]:
        typed = f"fine{gap}{FALSE_LINE}"
        blocks = [Para(typed), Small(typed), Lines([typed]), Para(Bold(typed + "\u202e"))]
        reply = Reply(typed, [*blocks, Facts([("Why", typed), ("Note", FALSE_LINE)])])
        lines = shown_lines(message(reply, "ID-NIC")) + as_text(reply).splitlines()
        theirs = [line for line in lines if FALSE_LINE in line]
        assert len(theirs) == 13
        assert all(line.startswith(("│ ", "fine ", "*fine ", "Why: ", "Note: ")) for line in theirs)
        assert "\u202e" not in "".join(lines)


def test_the_bots_own_breaks_get_no_bar_and_quoting_twice_adds_none():
    assert plain((Bold("Title"), "\nSecond\n", "Third")) == "Title\nSecond\nThird"
    assert plain(plain("one\ntwo")) == "one\n│ two"


@pytest.mark.parametrize("gap", [" ", "\n", "&"])
def test_a_note_that_is_split_across_sections_starts_each_with_a_bar(gap):
    for lead in range(1, 80, 3):
        note = "x" * lead + f"{gap}{FALSE_LINE}" * 170
        blocks = message(Reply("A note", [Para((Bold("Dana"), " logged: ", note))]), "ID-NIC")
        sections = [block["text"]["text"] for block in blocks["blocks"]]
        assert len(sections) > 1 and max(map(len, sections)) <= 3000
        lines = [line for text in sections for line in text.splitlines() if line]
        assert all(line.startswith("│") for line in lines[1:])


def test_the_rows_of_a_refused_file_get_no_bar(direct):
    rows = b"Incident Number,Request Number,Received\nMT-FNF-567,O-1,ASAP\nMT-FNF-567,O-2,soon\n"
    form = direct.terminal.reply_to_form(
        "files.import", what="requests", file=Upload("report.csv", lambda: rows)
    )
    shown = as_text(Reply("", form.notice))
    assert shown.count("\nRow ") == 2 and "│" not in shown


def test_a_reason_cannot_draw_an_approval_on_the_card(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track(), why=f"Needed\u2028{FALSE_LINE}")
    dana.sign(request, 1, note=f"ok\n{FALSE_LINE}")
    with dana.context() as ctx:
        lines = shown_lines(message(cards.card(ctx, ctx.records.get(request)), "ID-NIC"))
    assert [line for line in lines if FALSE_LINE in line] == [f"│ {FALSE_LINE}"] * 2


def test_a_log_entry_keeps_its_lines_and_shows_them_as_quoted(direct):
    direct.ask("log Lolo called\nno DIVS until Friday")
    shown = direct.ask("log show")
    assert "Lolo called\n│ no DIVS until Friday" in shown["text"]
    assert shown["data"]["entries"][0]["note"] == "Lolo called\nno DIVS until Friday"


REFUSED = """123-45-6789 | SSN 123456789 | ssn:123 45 1200 | (123.45.6789) | his is 123 45 6789.
    | social security number is 123456789 | SS# 123456789 | 123\u201345\u20136789 | SSN-123-45-6789
    | 123-4\u200b5-6789 | 4111111111111111 | 4111 1111 1111 1111 12/27 | 5555-5555-5555-4444
    | 3782 822463 10005 | card#6011111111111117 | O-12 1400 4012 8888 8888 1881"""
TAKEN = """208-555-0142 | (406) 555-0142 x1234 | +1 406 555 0142 | 12085550101 | 406.555.0142
    | 2026-MTFNF-000567 | MT-FNF-567 12 3456 | O-123-45 | 46.872100, -113.994000 | 59801-1234
    | 46-52-1234N 114-05-1234W | N 46 52 1234 W 114 05 5678 | 465212N/1140512W | 123456789
    | 46.4111111111111111 | P1EKS4 0110 | LF20000SP.HU0000 LFSPN7KQ0000 | 2026-07-14 1400
    | 209 14 1800 | 2230 2300 2330 2355 | 4111 1111 1111 1112 | 168.0500 110.9 | 07-14-2026"""


def test_social_security_and_card_numbers_are_told_from_the_numbers_of_dispatch():
    assert [text for text in REFUSED.split("|") if not check_numbers(text.strip())] == []
    assert [text for text in TAKEN.split("|") if check_numbers(text.strip())] == []


@pytest.mark.parametrize("number", ["123-45-6789", "4111 1111 1111 1111"])
def test_such_a_number_is_refused_in_any_line_or_field_and_never_repeated(direct, number):
    for line in ("log Sam gave {}", "clock 1500 call about {}", "find {}", "{}", "lgo *{}*"):
        reply = direct.person(DANA).reply_to_line(line.format(number))
        assert "mobdesk does not keep" in plain(reply.text)
        assert number not in repr(reply)
    form = direct.person(DANA).reply_to_form("log.write", entry=f"Sam gave {number}")
    assert "mobdesk does not keep" in form.errors["entry"]
    assert number not in form.errors["entry"]
    assert direct.ask("log show")["data"]["entries"] == []
