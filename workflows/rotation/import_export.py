"""The national rotation table: a week on each row, then its areas in order."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from standards.areas import area_key, find_area
from standards.dates import show_date
from standards.findings import quoted
from standards.phrases import counted
from standards.rotation import WEEK, Week, check_areas
from workflows.core.authority import require_national
from workflows.core.context import Context
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Event, Row, Sheet
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.rotation.queries import NATIONAL_TABLE, post_weeks, posted_weeks
from workflows.rotation.table_weeks import TypedWeek, thursdays
from workflows.teams.api import LONGEST_NAME, week_of

THURSDAY = Column(
    "Week",
    *("Week Of", "Week Starting", "Week Beginning", "Week Start", "Thursday", "Start", "Starts"),
    *("Begin", "From", "Date", "Dates", "Weeks", "Date Range", "Rotation Dates", "Period"),
    required=True,
    dated=True,
)
ENDS = Column("Week Ending", "Week End", "End", "Ends", "To", "Through", dated=True)
_MOST_AREAS = 20
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?(?: \d{4})?"
_MONTHS = re.compile(rf"{_MONTH}(?: ?(?:[-–]|to|through) ?{_MONTH})?", re.IGNORECASE)


def _months_in(heading: str) -> str:
    """Return a section heading that only names months, such as `May - September`."""
    return heading if _MONTHS.fullmatch(heading) else ""


MONTH = Column("Month", section=_months_in)


class WeekRow(NamedTuple):
    week: TypedWeek
    areas: list[str]


def _areas_in(cell: str) -> list[str]:
    """Split a cell such as `SW, GB`. Any other text is one area's name."""
    parts = [part.strip() for part in re.split("[,;]", cell)]
    return parts if all(map(find_area, parts)) else [cell]


def read(ctx: ReadContext, row: Row) -> WeekRow:
    week = TypedWeek(*row.days(THURSDAY))
    areas = [area for cell in row.rest for area in _areas_in(cell)]
    if not areas:
        raise row.refuse(THURSDAY, "no area follows the date. Put them to its right, in order.")
    if len(areas) > _MOST_AREAS:
        raise row.refuse(THURSDAY, f"{len(areas)} areas follow the date, which is too many.")
    for area in areas:
        if len(area) > LONGEST_NAME or not any(map(str.isalpha, area)):
            raise row.refuse(
                THURSDAY,
                f"{quoted(area)} is not the name of an area. Only areas may follow the date, "
                "a column each.",
            )
    return WeekRow(week, areas)


def compare(ctx: Context, rows: Mapping[int, WeekRow], plan: ImportPlan) -> None:
    """Plan the changes to the table. Weeks that the file leaves out stay as they are."""
    require_national(ctx, "Loading the national rotation")
    posted = posted_weeks(ctx)
    fresh = {}
    days = thursdays({line: row.week for line, row in rows.items()}, ctx.today, plan)
    dated = {line: (day, rows[line].areas) for line, day in days.items()}
    for thursday, areas in plan.distinct(dated, lambda row: row[0]).values():
        week = show_date(thursday)
        order = ", ".join(areas)
        if check_areas(Week(thursday, ctx.zone), areas):
            line = f"{week} lists {counted(len(areas), 'area')}"
            plan.remark("Not the standard number of areas, which NMAC may change", line)
        if len({area_key(area) for area in areas}) < len(areas):
            plan.remark("An area is listed twice", f"{week}: {order}")
        if areas == posted.get(thursday):
            plan.keep()
            continue
        fresh[thursday] = areas
        if thursday in posted:
            plan.change(week, f"from {', '.join(posted[thursday])} to {order}")
        else:
            plan.add(f"{week}: {order}")
    given = set(days.values())
    for thursday in sorted(given)[:-1]:
        if thursday + WEEK not in given and thursday + WEEK not in posted:
            plan.remark("The table has a gap", f"No row for {show_date(thursday + WEEK)}")
    plan.then(lambda: post_weeks(ctx, fresh))


IMPORTER = Importer(
    "rotation",
    "The national CIMT rotation",
    [THURSDAY, ENDS, MONTH],
    read,
    compare,
    role=Role.COORDINATOR,
    rest="the areas in order, a column each",
    desk="teams",
    next_line="rotation",
    order=20,
    rows_stand_alone=True,
)


def _rotation_sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    weeks = posted_weeks(ctx)
    places = [str(n + 1) for n in range(max(map(len, weeks.values()), default=0))]
    rows: list[dict[str, Any]] = [
        {"week": day, **dict(zip(places, weeks[day], strict=False))} for day in weeks
    ]
    headings = {"week": THURSDAY.name} | {place: place for place in places}
    return Sheet("National CIMT rotation", headings, rows)


def _rotation_events(ctx: ReadContext, scope: ExportScope) -> Iterator[Event]:
    zone = week_of(ctx).zone
    for thursday, areas in posted_weeks(ctx).items():
        week = Week(thursday, zone)
        order = "\n".join(f"{place}. {area}" for place, area in enumerate(areas, 1))
        title = f"CIMT rotation: {', '.join(areas)}"
        yield Event(f"rotation {NATIONAL_TABLE} {thursday}", title, week.starts, week.ends, order)


EXPORTER = Exporter(
    "rotation",
    "The national CIMT rotation",
    sheet=_rotation_sheet,
    events=_rotation_events,
    order=14,
)
