from bot.demo.cast import CORA, DANA, MAIN, TEAMS
from tests.support.reports import HEAD, REPORT, ROTATION, listed, load, row
from workflows.core.files import import_engine


def test_an_upload_is_previewed_and_saved_only_when_confirmed(world, dana):
    dana.mob("import requests")
    preview = dana.send({"File": ("report.csv", REPORT.encode("utf-16"))}).shown
    assert "4 new" in preview and "received Tue 7/14 1400 MDT" in preview
    assert listed(world) == []
    assert "Loaded requests from report.csv" in dana.send().shown
    assert len(listed(world)) == 4
    assert "Dana Reyes loaded requests" in world.notices(MAIN)[0].shown


def test_a_preview_that_has_gone_stale_is_shown_again(world, dana, ben):
    dana.mob("import")
    dana.send({"Or paste the rows": REPORT})
    ben.mob("utf ID-BOF-410 O-21 received 7/14 1400")
    assert "Nothing is saved yet. In pasted text: 3 new" in dana.send().shown
    assert len(listed(world)) == 1


def test_a_refused_paste_is_kept_to_be_mended(world, dana):
    dana.mob("import requests")
    form = dana.send({"Or paste the rows": HEAD + row("<!channel>")})
    assert 'Row 2, column "Request Number": "<!channel>" is not' in form.shown
    assert "<!channel>" in form.value("Or paste the rows")


def test_only_a_coordinator_loads_the_rotation(world, dana, cora):
    assert "Only a coordinator" in dana.mob("import rotation").shown
    dana.mob("import")
    form = dana.send({"What is in it": "The national CIMT rotation", "Or paste the rows": ROTATION})
    assert "Only a coordinator" in form.shown
    cora.mob(f"import rotation\n{ROTATION.replace(',', chr(9))}")
    assert "2 new" in cora.modal.shown
    cora.send()
    assert f"{CORA.name} loaded rotation" in world.notices(TEAMS)[-1].shown


def test_a_long_load_shows_progress_and_sends_the_whole_list_to_check(world, dana, monkeypatch):
    monkeypatch.setattr(import_engine, "PROGRESS_EVERY", 2)
    load(world, HEAD + "".join(row(f"E-{n}") for n in range(1, 31)))
    dana.mob("import requests")
    assert "And 18 more." in dana.send({"File": ("report.csv", REPORT.encode())}).shown
    dana.send()
    assert any("Reading row 2 of 4" in str(call) for call in world.slack.calls)
    (file,) = [file for message in world.slack.dms(DANA.id) for file in message.files]
    assert file.content.count(b"not in this file") == 30


def test_an_export_comes_by_direct_message_from_a_line_or_the_form(world, dana):
    load(world, REPORT)
    dana.mob("export open requests csv")
    dana.mob("export")
    dana.send({"What": "One incident's whole record", "Incident": "pinon"})
    listing, record = [file for message in world.slack.dms(DANA.id) for file in message.files]
    assert (listing.name, listing.content.count(b"\n")) == ("requests-ID-NIC-2026-07-15.csv", 3)
    assert record.name == "incident-2026-ID-BOF-000410-2026-07-15.pdf"
