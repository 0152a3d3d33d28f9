"""Fills the blanks in an entry, such as `{UTF_WINDOW}`, from the figures that the code enforces."""

from datetime import time, timedelta
from functools import cache
from string import Formatter

from standards import figures, limits, preparedness
from standards.directory import offices
from standards.phrases import counted


class _FigureFormatter(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        match value:
            case timedelta() if value % timedelta(hours=1):
                return counted(value // timedelta(minutes=1), "minute")
            case timedelta():
                return counted(value // timedelta(hours=1), "hour")
            case time():
                return f"{value:%H%M}"
            case int():
                return f"{value:,}"
        return str(value)


def fill_placeholders(text: str) -> str:
    return _FigureFormatter().vformat(text, (), _values())


@cache
def _values() -> dict[str, object]:
    named = {**vars(limits), **vars(figures)}
    levels = preparedness.LEVELS
    types = figures.PAYLOAD_RATED_AT.value
    return {
        **{name: item.value for name, item in named.items() if isinstance(item, limits.Limit)},
        "phone": {code: office.phone for code, office in offices().items()},
        "situation": {n: preparedness.requirements(n).situation for n in levels},
        "actions": {n: "\n".join(preparedness.requirements(n).actions) for n in levels},
        "nr_actions": {
            n: "\n".join(preparedness.northern_rockies_requirements(n).actions) for n in levels
        },
        "drawdown": _drawdown(),
        "airtankers": _airtankers(),
        "payloads": {n: "\n".join(map(_models, _tables(n))) for n in types},
        "payload_range": {n: _payload_range(n) for n in types},
    }


def _drawdown() -> str:
    columns = [preparedness.drawdown(level) for level in preparedness.LEVELS]
    held = [column.national_resources | column.area_resources for column in columns]
    rows = [f"{resource}: {' / '.join(at[resource] for at in held)}" for resource in held[0]]
    return "\n".join([*rows, *columns[0].notes[1:]])


def _airtankers() -> str:
    def gallons(least: int, most: int | None) -> str:
        if most is None:
            return f"{least:,} gallons or more"
        if least:
            return f"{least:,} to {most:,}"
        return f"up to {most:,}"

    spans = figures.AIRTANKER_GALLONS.value
    return "; ".join(f"{name}: {gallons(*span)}" for name, span in spans.items())


def _tables(helicopter_type: int) -> list[figures.PayloadTable]:
    return [t for t in figures.PAYLOAD_TABLES.value if t.helicopter_type == helicopter_type]


def _categories(helicopter_type: int, low: int, high: int) -> str:
    return " to ".join(f"{helicopter_type}.{pounds}" for pounds in sorted({low, high}))


def _payload_range(helicopter_type: int) -> str:
    pounds = [p for t in _tables(helicopter_type) for span in t.models.values() for p in span]
    return _categories(helicopter_type, min(pounds), max(pounds))


def _models(table: figures.PayloadTable) -> str:
    modern = "modern" if table.modern else None
    kind = ", ".join(filter(None, (table.category, modern, table.delivery)))
    models = []
    for model, span in table.models.items():
        name = f"{model[1:]} (twin)" if model.startswith("*") else model
        models.append(f"{name} {_categories(table.helicopter_type, *span)}")
    return f"{kind.capitalize()}: {'; '.join(models)}"
