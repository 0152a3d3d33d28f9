"""A center's own column headings, from app.yaml."""

from pydantic import ConfigDict

from workflows.core.read_context import ReadContext
from workflows.core.settings import SettingsSection


class Headings(SettingsSection):
    """For each importer, the center's heading and the column that it means."""

    model_config = ConfigDict(frozen=True, extra="allow", coerce_numbers_to_str=True)
    __pydantic_extra__: dict[str, dict[str, str]]
    section = "headings"


def all_headings(ctx: ReadContext) -> dict[str, dict[str, str]]:
    return ctx.options(Headings).model_extra or {}
