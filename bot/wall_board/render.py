"""Draws the wall board as HTML. Jinja escapes every value."""

import base64
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from bot.wall_board.due_panel import due_panel
from bot.wall_board.team_panel import team_panel
from standards.areas import find_area
from standards.phrases import counted
from workflows.core import directory, duty
from workflows.core.read_context import ReadContext
from workflows.core.settings import Center
from workflows.preparedness.api import preparedness
from workflows.teams.api import Activity


def _area_code(name: str) -> str:
    area = find_area(name)
    return area.code if area else name


def _without_marks(text: str) -> str:
    """Drop the emoji of a Slack line, which a wall screen may have no typeface for."""
    return text.lstrip("✅⛔📞 ")


_TEMPLATES = Environment(
    loader=PackageLoader("bot.wall_board", "page"),
    autoescape=True,
    undefined=StrictUndefined,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "area_code": _area_code,
    "counted": counted,
    "number": "{:,}".format,
    "without_marks": _without_marks,
}
_STYLE = Markup(_TEMPLATES.get_template("board.css").render())
_SCRIPT = Markup(_TEMPLATES.get_template("board.js").render())


def _hash_source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


CONTENT_SECURITY_POLICY = (
    f"default-src 'none'; style-src {_hash_source(_STYLE)}; script-src {_hash_source(_SCRIPT)}; "
    "connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@dataclass(frozen=True)
class Picture:
    """One center at one moment: all of the page but its warning."""

    html: Markup
    drawn_at: datetime
    as_of: str  # the same, in words
    clocks: int  # how many it had to read


def draw_picture(ctx: ReadContext, links: Mapping[str, str]) -> Picture:
    """Draw a center. `links` has the address of each center's board, by unit."""
    due = due_panel(ctx)
    weekday, day, clock, zone = ctx.time(ctx.now).split(" ", 3)
    covering = duty.duty_at(ctx)
    levels = preparedness(ctx)
    html = _TEMPLATES.get_template("picture.html").render(
        center=ctx.center,
        links=links,
        now={"day": f"{weekday} {day}", "clock": clock, "zone": zone},
        today=ctx.today,
        on_duty=[directory.name_of(ctx, one) for one in covering.first],
        second=[
            directory.name_of(ctx, one) for one in covering.second if one not in covering.first
        ],
        duty_is_taken=bool(covering.turn or covering.second_turn),
        duty_ends=covering.turn and covering.turn.ends and ctx.time(covering.turn.ends),
        levels={"National": levels.national.given_level, "Area": levels.area.given_level},
        due=due,
        outlook=team_panel(ctx),
        activities=[activity for activity in Activity if activity is not Activity.UNKNOWN],
        unreadable=len(set(ctx.warnings)),
    )
    return Picture(Markup(html), ctx.now, ctx.time(ctx.now), due.overdue + due.coming)


def draw_page(center: Center, picture: Picture | None, warning: str) -> str:
    return _TEMPLATES.get_template("page.html").render(
        center=center, picture=picture, warning=warning, style=_STYLE, script=_SCRIPT
    )
