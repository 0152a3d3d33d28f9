"""A coordinator blanks personal data, and it goes from every copy that the bot can reach."""

import pytest
from sqlalchemy import select
from sqlalchemy.exc import DBAPIError

from bot.demo.cast import CORA, DANA, MAIN, OVERHEAD
from storage import log, long_replies, tables
from tests.support.actors import Actor, NotDone
from tests.support.extensions import ExtensionDispatcher
from workflows.core.ui.replies import Reply
from workflows.core.ui.stored_replies import serialize

SECRET = "has Zoë's épilepsie diagnosis"


def stored(world):
    with world.context() as ctx:
        return repr(
            [ctx.db.execute(select(table)).all() for table in tables.metadata.sorted_tables]
        )


def entry_with(world, words):
    with world.context() as ctx:
        return f"#{min(log.by_id(ctx.db, log.column.note.contains(words)))}"


def notes(world):
    with world.context() as ctx:
        return [entry.note for entry in log.where(ctx.db)]


def test_a_number_logged_before_it_was_refused_goes_from_the_store_and_its_file(direct):
    with direct.person(DANA).context(writes=True) as ctx:
        ctx.log(None, "logged", "Sam's SSN 123-45-6789 for the AD hire " + "and more " * 900)
        long_replies.keep(ctx.db, serialize(Reply("SSN 123-45-6789")), ctx.now)
        ctx.tell("desk:default", Reply("Sam's SSN\n123-45-6789"))
    cora = direct.person(CORA)
    assert cora.run("redact 123-45-6789 because personal data")["entries"] == 1
    assert "6789" not in cora.last_answer and "Backups" in cora.last_answer
    assert "123-45-6789" not in stored(direct)
    first, second = direct.ask("log show")["data"]["entries"]
    assert first["note"].startswith("Sam's SSN [redacted] for the AD hire")
    assert (second["who"], second["note"]) == (CORA.name, "personal data")
    file = direct.runtime.database.file
    for part in file.parent.glob(f"{file.name}*") if file else ():
        assert b"123-45-6789" not in part.read_bytes()


def test_a_whole_note_goes_from_cards_threads_and_notices(world):
    dana = ExtensionDispatcher(world)
    with world.sending_held():
        request = dana.extend(dana.track())
        dana.sign(request, 1, verdict="denied", note=f"Sam {SECRET}")
        dana.send_form("approval.undo", request, reason=f"Sam {SECRET}")
        dana.sign(request, 1, note=f"Sam {SECRET}")

    def in_slack():
        posts = world.slack.messages(OVERHEAD.id) + world.slack.messages(MAIN.id)
        posts += [reply for post in posts for reply in world.slack.thread(post)]
        return " ".join(f"{post.shown} {post.text}" for post in posts)

    assert in_slack().count(SECRET) > 3
    cora = world.person(CORA)
    cora.mob("log show")
    cora.click(cora.told, "Redact")
    cora.send({"Log entry": "épilepsie", "Why": "Medical details"})
    assert "cannot be undone" in cora.modal.shown
    cora.send()
    assert "diagnosis" not in in_slack() + stored(world)
    assert "redacted personal data: Medical details" in in_slack()
    assert world.state(request).chain.steps[0].is_approved


def test_a_reason_is_blanked_without_voiding_the_approvals_that_cover_it(direct):
    dana = ExtensionDispatcher(direct)
    request = dana.extend(dana.track(), why=f"His relief {SECRET}")
    dana.sign(request, 1)
    direct.person(CORA).send_form("redact", words=SECRET.upper(), reason="Medical")
    state = direct.state(request)
    assert state.why == "His relief [redacted]" and state.chain.steps[0].is_approved
    assert "diagnosis" not in stored(direct)


def test_a_picked_entry_leaves_the_same_words_on_another_request(direct):
    for number in ("O-1", "O-2"):
        record = direct.ask(f"utf MT-FNF-567 {number}")["data"]["id"]
        direct.person(DANA).send_form("note", record, note="family emergency")
        direct.advance(minutes=1)
    cora = direct.person(CORA)
    cora.send_form("redact", entry=entry_with(direct, "family"), reason="Private")
    assert "stay in 1 other entry" in cora.last_answer
    assert [notes(direct).count(note) for note in ("[redacted]", "family emergency")] == [1, 1]


def test_the_shortened_copy_in_a_briefing_goes_too(direct):
    direct.ask(f"log Sam {SECRET} " + "and a long story " * 20)
    with direct.context(writes=True) as ctx:
        ctx.tell("desk:default", Reply(f"1200 Dana: {notes(direct)[0][:200]}…"))
    direct.person(CORA).send_form("redact", entry=entry_with(direct, "Sam"), reason="Medical")
    assert "diagnosis" not in stored(direct)


def test_what_cannot_be_redacted_is_refused_and_nothing_changes(direct):
    direct.ask("log Sam has asthma")
    before = stored(direct)
    for who, values, cause in [
        (DANA, {"words": "asthma"}, "Only a coordinator"),
        (CORA, {}, "Choose an entry"),
        (CORA, {"words": "Sam"}, "at least 4"),
        (CORA, {"words": "asth"}, "No log entry"),
        (CORA, {"entry": "#999"}, "not an entry"),
        (CORA, {"words": "asthma", "reason": "It said asthma"}, "leave those words out"),
    ]:
        with pytest.raises(NotDone, match=cause):
            Actor(direct, who).send_form("redact", **{"reason": "Medical"} | values)
    assert stored(direct) == before


def test_the_log_takes_no_other_change_after_a_redaction(direct):
    direct.ask("log Sam has asthma")
    direct.ask("log Lolo called back")
    direct.person(CORA).run("redact asthma because medical")
    for change in [
        "note = '[redacted]' WHERE id = 2",
        "note = '[redacted]', redacted_in = 2 WHERE id = 1",
        "note = 'Lolo never called', redacted_in = 3 WHERE id = 2",
        "note = '[redacted]', actor_name = 'Gus', redacted_in = 3 WHERE id = 2",
        "note = '[redacted]', redacted_in = 3 WHERE id = 1",
    ]:
        with pytest.raises(DBAPIError, match="append-only"), direct.runtime.database.write() as db:
            db.exec_driver_sql(f"UPDATE log SET {change}")
