"""A center's own column headings, from app.yaml."""

from pydantic import ConfigDict

from workflows.core.desk import Desk
from workflows.core.settings import Options


class Headings(Options):
    """For each kind of file, the center's heading and the column that it means."""

    model_config = ConfigDict(frozen=True, extra="allow", coerce_numbers_to_str=True)
    __pydantic_extra__: dict[str, dict[str, str]]
    section = "headings"


def all_headings(desk: Desk) -> dict[str, dict[str, str]]:
    return desk.options(Headings).model_extra or {}


def own_headings(desk: Desk, kind: str) -> dict[str, str]:
    return all_headings(desk).get(kind, {})
