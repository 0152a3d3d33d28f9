"""The manual is true: its examples run, its settings load, and its links lead somewhere."""

import re
import tomllib
from pathlib import Path

import pytest
import yaml

import workflows
from bot.cli import build
from bot.config import STARTER, load_settings
from bot.demo.cast import DANA, MAIN, SETTINGS
from bot.slack.manifest import scopes
from commands.registry import load_registry
from workflows.core.declarations import Command
from workflows.core.reminders.deadlines import ReminderOffsets, ReminderSchedule
from workflows.core.ui.text import plain
from workflows.core.workflow import sections_in

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))


def name_of(page):
    return page.relative_to(ROOT).as_posix()


each_page = pytest.mark.parametrize("page", [README, *MANUAL], ids=name_of)


def read(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def fenced(page, language):
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", read(page), flags=re.S | re.M)
    return [text for named, text in blocks if named == language]


@each_page
def test_its_examples_work_as_typed(direct, page):
    lines = [line for block in fenced(page, "") for line in block.splitlines()]
    for line in (line for line in lines if line.startswith("/mob")):
        shown = direct.terminal.reply_to_line(line)
        assert getattr(shown, "ok", True), f"{line}: {plain(shown.text)}"


def test_the_desk_card_works_from_top_to_bottom(direct):
    lines = re.findall(r"\| `/mob (.*)` \|", read("desk-card.md"))
    assert len(lines) == 12
    dana = direct.person(DANA)
    for line in lines:
        dana.run(line)  # raises if the line is refused, or needs a form
    found = [dana.run(f"find MT-FNF-567 O-{n}")["matches"][0] for n in (12, 13, 18)]
    assert [one["status"] for one in found] == ["filled", "utf", "open"]


@each_page
def test_its_settings_load(page, tmp_path):
    for block in fenced(page, "yaml"):
        rest = {name: SETTINGS[name] for name in SETTINGS if f"{name}:" not in block}
        (tmp_path / "app.yaml").write_text(block + (yaml.safe_dump(rest) if rest else ""))
        assert load_settings(tmp_path / "app.yaml").centers


@each_page
def test_its_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target), flags=re.M)
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings]


@each_page
def test_the_files_that_it_names_exist(page):
    folders = "|".join(path.name for path in ROOT.iterdir() if path.is_dir())
    named = re.findall(rf"`((?:{folders})/[\w./-]+)`", read(page))
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_each_import_between_workflows_has_its_reason():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    contracts = project["tool"]["importlinter"]["contracts"]
    (layers,) = [one for one in contracts if one.get("containers") == ["workflows"]]
    allowed = {tuple(re.findall(r"workflows\.(\w+)", line)) for line in layers["ignore_imports"]}
    explained = re.findall(r"^\| `(\w+)` \| `(\w+)` \|", read("contributing/architecture.md"), re.M)
    assert set(explained) == allowed


def test_the_default_reminders_are_as_listed():
    (block,) = [one for one in fenced("admin/settings.md", "yaml") if one.startswith("reminders:")]
    listed = yaml.safe_load(block)["reminders"]
    defaults = {one.name: one.steps for one in load_registry().all(ReminderSchedule)}
    assert {name: ReminderOffsets(**offsets) for name, offsets in listed.items()} == defaults


def test_the_readme_leads_to_every_page():
    assert [page for page in map(name_of, MANUAL) if f"({page})" not in read(README)] == []


def test_every_command_setting_and_scope_is_listed():
    registry, program = load_registry(), build()
    wanted = {
        "commands.md": [command.name for command in registry.all(Command)],
        "admin/command-line.md": [
            one.name or one.callback.__name__ for one in program.registered_commands
        ],
        "admin/settings.md": [options.section for options in sections_in(registry)],
        "admin/slack.md": scopes(registry),
    }
    for page, names in wanted.items():
        assert [name for name in names if not re.search(rf"`{name}[` ]", read(page))] == []


def test_the_settings_files_that_ship_load():
    assert load_settings(STARTER).centers and load_settings(ROOT / "app.yaml").centers


@pytest.fixture
def with_the_example_workflow(tmp_path, monkeypatch):
    (source,) = fenced("contributing/contributing.md", "python")
    package = tmp_path / "added" / "callback"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "workflow.py").write_text(source, encoding="utf-8")
    monkeypatch.setattr(workflows, "__path__", [*workflows.__path__, str(tmp_path / "added")])
    load_registry.cache_clear()
    yield
    load_registry.cache_clear()


def test_adding_a_workflow_takes_one_package(with_the_example_workflow, world):
    dana = world.person(DANA)
    dana.mob("callback Lolo")
    dana.send({"By": "1300"})
    assert "Call Lolo" in dana.mob("due").shown and "callback" in dana.mob("help all").shown
    world.advance(minutes=50)
    dana.click(world.reminders(MAIN)[0], "Called")
    assert "Dana Reyes called back" in world.card(MAIN).shown
