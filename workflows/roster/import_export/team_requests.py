"""Picks one team's rows out of an ordering system's export, which may hold a whole incident."""

import re
from collections.abc import Sequence

from standards.findings import Refused
from standards.phrases import counted, listed
from workflows.core.files.formats import Row, key
from workflows.roster.import_export import columns
from workflows.roster.import_export.cells import cell_text

_NUMBER = re.compile(r"([A-Z])[\s\-–]*0*(\d{1,6})((?:\.\d+)*)")
_TEAM_CODES = ("CIMT", "IMT1", "IMT2", "IMT3", "AHMT", "NIMO", "BUYT", "FPET", "WFM1", "WFM2")
_NOT_COMING = ("cancel", "utf", "unable", "released", "reassigned")


class WhichTeam(Refused):
    """The file has several teams. `teams` describes each, by its request number."""

    def __init__(self, teams: dict[str, str]) -> None:
        super().__init__(f"The file has {counted(len(teams), 'team')}: {listed(teams.values())}.")
        self.teams = teams


def _number(row: Row) -> tuple[str, bool]:
    """Return a row's top request, as O-6 is of O-6.1, and whether the row is subordinate to it."""
    match = _NUMBER.fullmatch(row.text(columns.REQUEST).upper())
    if not match:
        return "", False
    return f"{match[1]}-{match[2]}", bool(match[3])


def _teams_in(rows: Sequence[Row]) -> dict[str, str]:
    sizes: dict[str, int] = {}
    names = {}
    for row in rows:
        request, is_subordinate = _number(row)
        if not is_subordinate:
            names[request] = cell_text(row, columns.NAME)[:40]
        elif request.startswith("O"):
            sizes[request] = sizes.get(request, 0) + 1
    return {
        request: " ".join(f"{request} {names.get(request, '')} ({counted(size, 'row')})".split())
        for request, size in sizes.items()
    }


def team_request(rows: Sequence[Row], wanted: str = "", likely: str = "") -> str:
    """Return the request whose subordinates are the team, or "" if the file has no such requests.

    `wanted` is what a person chose. `likely` is the order that the roster is for.
    """
    teams = _teams_in(rows)
    if wanted and wanted not in teams:
        has = f" It has {listed(teams.values())}." if teams else ""
        raise Refused(f"The file has no requests under {wanted}, such as {wanted}.1.{has}")
    if not teams:
        if any(_number(row)[0][:1] not in ("", "O") for row in rows):
            raise Refused(
                "This lists an incident's requests, and none is under a team's, as O-6.1 is under "
                "O-6. Export the team's own requests, or delete the other rows."
            )
        return ""
    if len({row.text(columns.INCIDENT) for row in rows} - {""}) > 1:
        raise Refused("The file has requests of several incidents. Export just one incident.")
    if wanted:
        return wanted
    if likely in teams:
        return likely
    if len(teams) > 1:
        raise WhichTeam(teams)
    return next(iter(teams))


def why_left_out(row: Row, team: str) -> str:
    """Return why a row is not a line of the roster of the team on this request, or ""."""
    request, is_subordinate = _number(row)
    if team and request and request != team:
        return f"not under {team}"
    is_group = key(row.text(columns.CATEGORY)) in ("group", "groups")
    if is_group or cell_text(row, columns.POSITION).upper() in _TEAM_CODES:
        return "the team's own request"
    if team and request and not is_subordinate:
        return "the team's own request"
    if key(row.text(columns.CATALOG)) not in ("", "overhead"):
        return "not overhead"
    status = row.text(columns.REQUEST_STATUS)
    if key(status).startswith(_NOT_COMING):
        return status[:30].lower()
    return ""
