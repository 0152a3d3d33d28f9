"""The environment and app.yaml. Whatever is wrong with either gets one plain sentence."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from commands.registry import load_registry
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed
from storage.database import Database
from workflows.core.files.import_engine import importer_named
from workflows.core.files.sources import SETTINGS_FOLDER, Source
from workflows.core.registry import Registry
from workflows.core.reminders.deadlines import ReminderSchedule
from workflows.core.runtime import Clock, Runtime, real_clock
from workflows.core.settings import Center, Settings
from workflows.core.workflow import sections_in

STARTER = Path(__file__).with_name("starter.yaml")
_MAX_BYTES = 1_000_000
_MAX_DEPTH = 20
_MAX_VALUES = 50_000  # counting each alias as all that it stands for


class Environment(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, str_strip_whitespace=True)

    slack_bot_token: SecretStr = SecretStr("")
    slack_app_token: SecretStr = SecretStr("")
    slack_signing_secret: SecretStr = SecretStr("")
    slack_api_url: str = "https://slack.com/api/"
    mobdesk_board_token: SecretStr = SecretStr("")
    mobdesk_config: Path = Path("app.yaml")
    mobdesk_database_url: SecretStr = SecretStr("")

    @property
    def default_database(self) -> Path:
        """The SQLite file beside app.yaml, which is the same wherever a command is typed."""
        return self.mobdesk_config.resolve().with_name("mobdesk.db")

    @property
    def database_url(self) -> str:
        return self.mobdesk_database_url.get_secret_value() or f"sqlite:///{self.default_database}"


def open_runtime(env: Environment, clock: Clock = real_clock) -> Runtime:
    settings = load_settings(env.mobdesk_config)
    return Runtime(settings, load_registry(), Database(env.database_url), clock)


class _Loader(yaml.SafeLoader):
    """Refuses a key given twice, and leaves `0700` and `14:00` as typed: YAML would make them
    an octal and a base-60 number."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            name = str(key.value)
            if name in seen:
                raise yaml.MarkedYAMLError(
                    problem=f"{name} is set twice", problem_mark=key.start_mark
                )
            seen.add(name)
        return super().construct_mapping(node, deep)

    def whole_number(self, node: yaml.ScalarNode) -> int | str:
        text = str(node.value)
        if text.isdigit() and str(int(text)) == text:
            return int(text)
        return text


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.whole_number)


@dataclass
class _Extent:
    """How large a YAML value is, with its aliases written out."""

    anchor: str | None = None
    values: int = 1
    depth: int = 0


def _check_size(path: Path, content: bytes) -> None:
    """Refuse YAML that is too deep, or that its aliases make too large, before it is built."""
    if len(content) > _MAX_BYTES:
        raise Refused(f"{path} is over 1 MB, which is too large for a settings file.")
    anchored: dict[str | None, _Extent] = {}
    opened = [_Extent()]  # the file, then each list or mapping that we are inside
    for event in yaml.parse(content, _Loader):
        assert event.start_mark
        where = f"{path}, line {event.start_mark.line + 1}"
        ended = _Extent()
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append(_Extent(event.anchor))
        elif isinstance(event, yaml.CollectionEndEvent):
            ended = opened.pop()
            anchored[ended.anchor] = ended
        elif isinstance(event, yaml.AliasEvent):
            if any(outer.anchor == event.anchor for outer in opened):
                raise Refused(f"{where} has an alias (*) inside the value that it stands for.")
            ended = anchored.get(event.anchor, ended)
        inside = opened[-1]
        inside.values += ended.values
        inside.depth = max(inside.depth, ended.depth + 1)
        if len(opened) + inside.depth > _MAX_DEPTH:
            raise Refused(f"{where} is nested over {_MAX_DEPTH} deep. No setting needs that.")
        if inside.values > _MAX_VALUES:
            raise Refused(f"{where}: the file holds too many values. Use fewer aliases (*).")


def load_settings(path: Path) -> Settings:
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
        _check_size(path, content)
        given = yaml.load(content, _Loader)
    except FileNotFoundError:
        raise Refused(f"There is no settings file at {path}; mobdesk init writes one.") from None
    except OSError as error:
        raise Refused(f"{path} cannot be read: {error.strerror}.") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise Refused(f"{path}{line} is not valid YAML: {error.problem}.") from None
    except (yaml.YAMLError, ValueError):
        raise Refused(f"{path} cannot be read as YAML; save it as UTF-8 text.") from None
    try:
        return read_settings(given or {}, load_registry(), path.absolute().parent)
    except Refused as refusal:
        raise Refused(f"In {path}, {refusal}") from None


def read_settings(given: object, registry: Registry, folder: Path = Path()) -> Settings:
    """Validate parsed YAML, including each workflow's own section, and return the settings.

    `folder` is where the file is, which a source's folder is relative to.
    """
    try:
        settings = Settings.model_validate(given, context={SETTINGS_FOLDER: folder})
    except ValidationError as error:
        raise _explained(error) from None
    sections = {options.section: options for options in sections_in(registry)}
    schedules = [schedule.name for schedule in registry.all(ReminderSchedule)]
    levels: list[Settings | Center] = [settings, *settings.centers]
    for level in levels:
        _check_names(level.reminders, schedules, "a kind of reminder")
        _check_level(level)
        _check_names(level.model_extra or {}, [*type(level).model_fields, *sections], "a setting")
        for name, section in (level.model_extra or {}).items():
            _check_section(sections[name], section or {}, name)
        for source in level.sources:
            _check_source(source, registry)
    return settings


def _check_level(level: Settings | Center) -> None:
    """Refuse a setting that is spelled right, but is indented too little or too much."""
    for name in level.model_extra or {}:
        if name in Center.model_fields:
            raise Refused(f"{name} belongs under a center. Indent it to line up with unit.")
        if name in Settings.model_fields:
            raise Refused(f"{name} belongs at the top level. Do not indent it.")


def _check_source(source: Source, registry: Registry) -> None:
    try:
        importer = importer_named(registry, source.what)
    except Refused as refusal:
        raise Refused(f"sources: {refusal}") from None
    if source.skip_refused and not importer.rows_stand_alone:
        raise Refused(f"sources: {importer.name} load all at once, so remove skip_refused.")


def _check_names(given: Iterable[str], known: list[str], what: str) -> None:
    for name in given:
        if name not in known:
            hint = did_you_mean(name, known) or f" Use {listed(sorted(known), 'or')}."
            raise Refused(f"{quoted(name)} is not {what}.{hint}")


def _check_section(model: type[BaseModel], given: object, name: str) -> None:
    try:
        model.model_validate(given)
    except ValidationError as error:
        raise _explained(error, name) from None


def _explained(error: ValidationError, *within: str) -> Refused:
    """Turn pydantic's first error into one sentence that names the setting."""
    first = error.errors()[0]
    path = [*within, *(part for part in first["loc"] if part != "[key]")]
    where = " > ".join(f"entry {part + 1}" if isinstance(part, int) else part for part in path)
    plain = {
        "missing": "is missing; add it",
        "extra_forbidden": "is not a setting; check its spelling",
        "tuple_type": "must be a list, as in [A, B], or lines that each start with a dash",
        "too_short": "needs at least one entry",
        "model_type": "must hold settings, each as name: value",
        "dict_type": "must hold settings, each as name: value",
    }.get(first["type"])
    if first["input"] is None and first["type"] != "value_error":
        plain = "is empty; fill it in or remove it. Anything after a # is a comment"
    cause = first["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    said = f"{where}: {cause}".removeprefix(": ")
    if plain:
        said = f"{where or 'the file'} {plain}"
    if not said.endswith((".", "?")):
        said += "."
    return Refused(said)
