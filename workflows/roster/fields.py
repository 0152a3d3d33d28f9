"""What the roster forms share: the team, and a list given as a file or as pasted rows."""

from contextlib import suppress
from typing import Annotated

from standards.findings import Refused
from standards.rosters import CONFIGURATIONS, Member, positions
from standards.text_folding import fold
from storage import listings, teams
from storage.listings import ListName
from storage.records import column
from workflows.core.files.formats import UPLOAD
from workflows.core.forms.definition import Ask, Form, FormContext, Upload
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.roster.model import Master
from workflows.roster.reading import Listed, own_roster_headings, read_pasted, read_roster

MASTER_KIND, ROSTER_KIND = "master-roster", "roster"
PASTE_LENGTH = 3000  # the most that Slack's text box takes; it drops the rest without a word
LONGEST_TEAM = 60


def master_key(team: str, year: int) -> str:
    return f"master roster {year} {fold(team)}"


def master_of(ctx: ReadContext, team: str, year: int | None = None) -> Record[Master] | None:
    return ctx.records.keyed(master_key(team, year or ctx.today.year))


def known_kinds(ctx: ReadContext) -> dict[str, tuple[str, str]]:
    """The name and kind of each team that is listed or has a master roster, by its folded name."""
    known = {team.key: (team.name, team.type) for team in teams.listed(ctx.db)}
    for master in ctx.records.where(column.kind == MASTER_KIND):
        known[fold(master.state.team)] = master.state.team, master.state.kind
    return known


def _suggest_teams(ctx: ReadContext, typed: str) -> dict[str, str]:
    known, words = known_kinds(ctx), fold(typed).split()
    found = {
        name: f"{name} ({CONFIGURATIONS[kind].name})"
        for key, (name, kind) in sorted(known.items(), key=lambda pair: pair[0] != fold(typed))
        if all(word in key for word in words)
    }
    new = " ".join(typed.split())[:LONGEST_TEAM]
    return found | ({new: f"{new} (new)"} if words and fold(typed) not in known else {})


def _read_team(ctx: ReadContext, text: str) -> str:
    if not fold(text):
        raise Refused("Give the team's name, as in NR Team 3.")
    return known_kinds(ctx).get(fold(text), (" ".join(text.split()),))[0]


def _team_is_new(form_ctx: FormContext) -> bool:
    team = form_ctx.values.get("team")
    return bool(team) and fold(str(team)) not in known_kinds(form_ctx.ctx)


def kinds_of_team(form_ctx: FormContext) -> dict[str, str]:
    """All-hazard is a kind of order, and no team is one all year."""
    return {key: team.name for key, team in CONFIGURATIONS.items() if not team.always_attached}


def _suggest_positions(ctx: ReadContext, typed: str) -> dict[str, str]:
    titles = {one.code: one.name for one in listings.search(ctx.db, ListName.POSITIONS, typed)}
    words = fold(typed).split()
    for code in positions.sections():
        if all(word in fold(f"{code} {positions.title_of(code)}") for word in words):
            titles.setdefault(code, positions.title_of(code))
    first: dict[str, str] = {}
    with suppress(Refused):
        exact = positions.read_roster_position(typed)
        if positions.is_known(exact.code) or not titles:
            title = titles.get(exact.code) or positions.title_of(exact.code)
            first = {one: f"{one} {title}" for one in (str(exact), f"{exact.code} (T)")}
    return first | {code: f"{code} {title}" for code, title in titles.items()}


def lines_of(form_ctx: FormContext) -> dict[str, str]:
    """Each line of the roster, by its place in the list. The record's version keeps that true."""
    assert form_ctx.record
    members: list[Member] = form_ctx.record.state.members
    standing = set(getattr(form_ctx.record.state, "base", members))
    added_first = sorted(enumerate(members), key=lambda line: (line[1] in standing, str(line[1])))
    return {str(at): str(one) for at, one in added_first}


TEAM = Ask(
    "Team",
    example="NR Team 3",
    most=LONGEST_TEAM,
    suggest=_suggest_teams,
    read=_read_team,
    steers=True,
)
NEW_KIND = Ask("Kind of team", choices=kinds_of_team, when=_team_is_new, required=True)
POSITION = Ask("Position", example="DIVS, or DIVS (T) for a trainee", suggest=_suggest_positions)
FILE = Ask("Roster file", hint="CSV or Excel, with Name and Position columns.")
ROWS = Ask(
    "Or paste its rows",
    hint="Copied from a spreadsheet. Slack takes about 70 rows here; upload a longer list.",
    long=True,
    most=PASTE_LENGTH,
)


class Given(Form):
    file: Annotated[Upload | None, FILE] = None
    rows: Annotated[str, ROWS] = ""


def pasted(ctx: ReadContext, rows: str) -> Listed:
    if len(rows) > PASTE_LENGTH - 10:
        text = "That fills the box, so Slack has probably cut the end off. Upload it as a file."
        raise Refused(text, field="rows")
    try:
        return read_pasted(rows, own_roster_headings(ctx.settings, ctx.center))
    except Refused as refusal:
        raise Refused(str(refusal), field="rows") from None


def given(ctx: ReadContext, form: Given) -> Listed:
    if bool(form.file) == bool(form.rows):
        raise Refused("Upload a file or paste its rows: one of the two.", field="rows")
    if not form.file:
        return pasted(ctx, form.rows)
    try:
        return read_roster(form.file.read(), UPLOAD, own_roster_headings(ctx.settings, ctx.center))
    except Refused as refusal:
        raise Refused(f"{form.file.name}: {refusal}", field="file") from None
