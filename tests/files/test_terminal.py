import json
from pathlib import Path

import pytest

from tests.support.reports import REPORT, row
from workflows.core.files import import_engine


@pytest.fixture
def run(mobdesk, database_url, monkeypatch):
    monkeypatch.setenv("MOBDESK_DATABASE_URL", database_url)
    mobdesk("init")
    Path("report.csv").write_text(REPORT, "utf-8")
    return mobdesk


def exported(run):
    return json.loads(run("export", "requests", "--format", "json").out)


def test_a_dry_run_previews_and_saves_nothing(run):
    preview = run("import", "requests", "report.csv", "--dry-run")
    assert (preview.status, "4 new" in preview.out, exported(run)) == (0, True, [])
    assert json.loads(run("import", "requests", "report.csv", "--json").out)["data"]["new"] == 4
    assert exported(run)[0].items() >= {
        ("incident", "ID-BOF-000410"),
        ("request", "O-21"),
        ("received", "2026-07-14T14:00:00-06:00"),
        ("due", "2026-07-16T14:00:00-06:00"),
        ("status", "open"),
    }


def test_the_outputs_name_picks_the_format(run):
    assert run("export", "log", "--output", "log.xlsx").status == 0
    assert Path("log.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import requests bad.csv", 'Row 6, column "Request Number"'),
        ("import requests bad.csv --dry-run", "4 new, 0 changed, 0 unchanged, 1 refused"),
        ("import requests absent.csv", "absent.csv cannot be read"),
        ("import requests .", "cannot be read"),
        ("import reqests report.csv", "Did you mean requests?"),
        ("import units report.csv", "No row of headings"),
        ("import requests report.csv --center MT-NRC", "not a center"),
        ("export requests --format ics", "as xlsx, csv, json or pdf"),
        ("manifest --url mob.example.gov", "must be a full address"),
        ("export incident", "Say which incident"),
        ("export log --since whenever", "not a date and time"),
        ("export log --output absent/log.csv", "cannot be written"),
    ],
)
def test_a_mistake_exits_2_with_its_cause(run, line, cause):
    Path("bad.csv").write_text(REPORT + row("Z-1"), "utf-8")
    result = run(*line.split())
    assert (result.status, cause in result.err, exported(run)) == (2, True, []), result.err


@pytest.mark.parametrize(
    "line",
    [
        "export log --output mobdesk.db",
        "export log --output ./app.yaml",
        "export log --output mobdesk.db-wal",
        "import requests bad.csv --refused mobdesk.db",
        "backup app.yaml --replace",
    ],
)
def test_no_output_overwrites_the_database_or_the_settings(mobdesk, line):
    mobdesk("init")
    Path("bad.csv").write_text(REPORT + row("Z-1"), "utf-8")
    mobdesk("ask", "utf MT-FNF-567 O-12")
    result = mobdesk(*line.split())
    assert (result.status, "nothing was written" in result.err) == (2, True), result.err
    assert [one["request"] for one in exported(mobdesk)] == ["O-12"]


def test_a_disposition_column_is_not_taken_for_the_position(run):
    rows = "Incident Number,Request Number,Received,Disposition\nMT-FNF-567,O-1,7/14/26 1400,Done"
    Path("odd.csv").write_text(rows, "utf-8")
    assert "like the Status column" in run("import", "requests", "odd.csv", "--dry-run").out


def test_a_changed_incident_is_described_in_the_centers_time(run):
    for cells in ("0,2026-07-14T02:30Z", "1200,2026-07-14T03:30Z"):
        Path("list.csv").write_text(f"Incident Number,Acres,Discovered\nMT-FNF-9,{cells}", "utf-8")
        said = run("import", "incidents", "list.csv", "--now", "2026-07-15T18:00Z").out
    assert "acres from 0 to 1,200" in said
    assert "discovered from Mon 7/13 2030 MDT to Mon 7/13 2130 MDT" in said


def test_progress_that_goes_to_no_screen_comes_in_whole_lines(run, monkeypatch):
    monkeypatch.setattr(import_engine, "PROGRESS_EVERY", 2)
    said = run("import", "requests", "report.csv").err
    assert said.startswith("Reading row 2 of 4…\n") and said.endswith("\n") and "\r" not in said
