from pathlib import Path

import pytest
from prometheus_client import REGISTRY

from bot.demo.cast import MAIN
from bot.sources.watcher import SourceWatcher
from tests.support.reports import HEAD, ROTATION, listed, row
from workflows.core.files import unattended


def statuses(inbox):
    return {one["request"]: one["status"] for one in listed(inbox.world)}


def metric(name):
    labels = {"center": "ID-NIC", "kind": "requests", "source": "1"}
    return REGISTRY.get_sample_value(f"mobdesk_source_{name}", labels)


def test_clocks_start_and_stop_with_nobody_typing(make_world, tmp_path):
    folder = tmp_path / "inbox"
    folder.mkdir()
    world = make_world(center={"sources": [{"import": "requests", "folder": str(folder)}]})
    for status, due in (("Open", 1), ("Filled", 0)):
        (folder / "report.csv").write_text(HEAD + row("O-1", status))
        world.advance(minutes=1)
        world.advance(seconds=10)
        assert world.ask("due")["data"]["total"] == due
    first, second = (notice.shown for notice in world.notices(MAIN))
    assert "report.csv: 1 new" in first and "from Open to Filled" in second


def test_a_file_waits_until_it_stands_still(watch):
    inbox = watch(every="5s")
    for text in (HEAD, HEAD + "ID-BOF-410,,O-1", HEAD + row("O-12")):
        inbox.save("report.csv", text)
        assert inbox.look(1, seconds=5) == []
    assert len(inbox.look(1, seconds=5)) == 1 and statuses(inbox) == {"O-12": "open"}


@pytest.mark.stores("sqlite", "postgresql")
def test_files_load_by_age_and_once_over_replicas_and_restarts(watch):
    inbox = watch()
    inbox.save("z.csv", HEAD + row("O-1", needed="07/17/2026 0600"))
    inbox.save("a.csv", HEAD + row("O-1", needed="07/18/2026 0600"))
    first, second = inbox.look(watchers=[inbox.watcher, SourceWatcher(inbox.world.runtime)])
    assert "z.csv: 1 new" in first and "a.csv: 0 new, 1 changed" in second
    inbox.save("copy of z.csv", (inbox.folder / "z.csv").read_text())
    assert inbox.look(watchers=[SourceWatcher(inbox.world.runtime)]) == []
    assert listed(inbox.world)[0]["needed"].startswith("2026-07-18")
    assert len(list(inbox.folder.iterdir())) == 3


def test_a_late_older_report_adds_but_undoes_nothing(watch):
    inbox = watch()
    inbox.save("new.csv", HEAD + row("O-1", needed="07/18/2026 0600") + row("O-2", "Filled"))
    inbox.look()
    old = HEAD + row("O-1", needed="07/17/2026 0600") + row("O-2") + row("O-3")
    inbox.save("old.csv", old, minutes_later=-60)
    assert "1 new, 0 changed" in inbox.look()[0]
    assert statuses(inbox) == {"O-1": "open", "O-2": "filled", "O-3": "open"}
    assert listed(inbox.world)[0]["needed"].startswith("2026-07-18")


def test_a_late_older_list_of_another_kind_is_refused(watch):
    inbox = watch("rotation")
    inbox.save("new.csv", ROTATION)
    assert "2 new" in inbox.look()[0]
    inbox.save("old.csv", ROTATION.replace("Northwest", "Eastern"), minutes_later=-60)
    assert "saved before a file that is already loaded" in inbox.look()[0]


def test_a_report_that_changes_nothing_says_nothing_and_undoes_no_work(watch):
    inbox = watch()
    inbox.world.ask("utf ID-BOF-410 O-1 received 7/14 1400")
    inbox.world.ask("utf ID-BOF-410 O-1 filled")
    inbox.heard()
    inbox.save("report.csv", HEAD + row("O-1"))
    assert inbox.look() == [] and statuses(inbox) == {"O-1": "filled"}


def test_what_is_not_a_report_is_passed_over(watch):
    inbox = watch()
    names = "~$a.xlsx .~lock.a.csv# .a.csv a.csv.part a.CRDOWNLOAD a.tmp a.csv~ Thumbs.db 5B1C9E00"
    for name in names.split():
        inbox.save(name, HEAD + row())
    (inbox.folder / "old").mkdir()
    assert inbox.look() == [] and statuses(inbox) == {}


def test_bad_files_are_each_told_once_and_block_nothing(watch, monkeypatch):
    inbox = watch()
    inbox.save("locked.csv", HEAD + row("O-4"))
    inbox.save("notes.txt", "Call Ben")
    inbox.save("bad.csv", HEAD + row("O-1") + row("O-2", received="ASAP"))
    inbox.save("good.csv", HEAD + row("O-3"))
    really_open = Path.open

    def locked(path, *arguments, **options):
        if path.name == "locked.csv":
            raise PermissionError(13, "Permission denied")
        return really_open(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        unopened, unread, refused, loaded = inbox.look(3)
        assert inbox.look(watchers=[SourceWatcher(inbox.world.runtime)]) == []
    assert "Permission denied" in unopened and "could not load notes.txt" in unread
    assert "nothing from bad.csv" in refused and "ASAP" in refused and "good.csv" in loaded
    assert "locked.csv: 1 new" in inbox.look()[0] and sorted(statuses(inbox)) == ["O-3", "O-4"]


def test_the_rest_is_loaded_if_the_source_says_so(watch):
    inbox = watch(skip_refused=True)
    inbox.save("bad.csv", HEAD + row("O-1") + row("O-2", received="ASAP"))
    assert "I left out 1 row of bad.csv" in inbox.look()[1] and list(statuses(inbox)) == ["O-1"]


def test_a_missing_or_stale_folder_is_told_once_and_when_it_recovers(watch):
    inbox = watch(stale_after="3h")
    inbox.folder.rmdir()
    (failed,) = inbox.look(3)
    assert "There is no folder" in failed and metric("failing") == 1
    inbox.folder.mkdir()
    inbox.save("report.csv", HEAD + row())
    assert "working again" in inbox.look()[0] and metric("failing") == 0
    (stale,) = inbox.look(5, hours=1)
    assert "no new requests" in stale and metric("stale") == 1
    inbox.save("report.csv", HEAD + row())  # the same again shows that the sender runs
    (recovered,) = inbox.look()
    assert "working again" in recovered and metric("stale") == 0


def test_a_long_file_is_saved_in_parts_and_finished_after_a_stop(watch, monkeypatch):
    monkeypatch.setattr(unattended, "ROWS_IN_A_PART", 2)
    inbox = watch()
    inbox.save("long.csv", HEAD + "".join(row(f"O-{n}") for n in range(1, 6)))
    inbox.look(1)
    database = inbox.world.runtime.database
    database.after_write = inbox.watcher.stop
    assert inbox.look(1) == [] and len(statuses(inbox)) == 2
    database.after_write = lambda: None
    (loaded,) = inbox.look(watchers=[SourceWatcher(inbox.world.runtime)])
    assert "3 new, 0 changed, 2 unchanged" in loaded and len(statuses(inbox)) == 5


def test_what_a_person_does_while_a_file_is_planned_stands(watch, monkeypatch):
    inbox = watch()
    inbox.world.ask("utf ID-BOF-410 O-1 received 7/14 1400")
    plan = unattended.UnattendedImport.__init__

    def plan_then_fill(*arguments, **options):
        plan(*arguments, **options)
        inbox.world.ask("utf ID-BOF-410 O-1 filled")  # this would wait if planning held the lock

    monkeypatch.setattr(unattended.UnattendedImport, "__init__", plan_then_fill)
    inbox.save("report.csv", HEAD + row("O-1", "Canceled"))
    assert inbox.look() == [] and statuses(inbox) == {"O-1": "filled"}
