"""A week of the national rotation, and how it is shown."""

from datetime import datetime, time

from standards.rotation import Week, check_areas, week_at
from standards.times import read_time
from standards.zones import MOUNTAIN
from storage import rotation
from workflows.core.desk import Desk
from workflows.core.recurring import TimeOfDay
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, runs, show_findings
from workflows.core.settings import Options, Zone
from workflows.core.text import Bold, Code


class RotationOptions(Options):
    section = "rotation"

    time_zone: Zone = MOUNTAIN  # in which the national rotation turns
    heads_up: TimeOfDay = time(14)  # on Wednesday, at the center


def week_of(desk: Desk, moment: datetime | None = None) -> Week:
    return week_at(moment or desk.now, desk.options(RotationOptions).time_zone)


def show_week(desk: Desk, week: Week, lead: str = "National CIMT rotation") -> Reply:
    areas = rotation.week(desk.db, week.thursday)
    span = f"{desk.time(week.starts)} to {desk.time(week.ends)}"
    blocks: list[Block] = [Para((Bold(lead), f"\n{span}"))]
    if areas:
        blocks += [Lines([f"{place}. {area}" for place, area in enumerate(areas, 1)])]
        blocks += show_findings(check_areas(week, areas))
    else:
        how = "A coordinator can load NICC's posted table with ", Code("/mob import rotation"), "."
        blocks += [Para(("No table covers this week. ", how))]
        blocks += [
            Small(f"This week takes {'at least ' * week.is_peak}{week.areas_required} areas.")
        ]
    turns = [("Week before", week.shifted(-1)), ("Week after", week.shifted(1))]
    blocks += [
        Controls([runs(label, f"rotation {other.starts.isoformat()}") for label, other in turns])
    ]
    order = ", ".join(areas) or "no table covers this week; load one with /mob import rotation"
    data = {
        "starts": week.starts,
        "ends": week.ends,
        "areas_required": week.areas_required,
        "areas": areas,
    }
    return Reply(f"{lead}, {span}: {order}.", blocks, data)


def rotation_verb(desk: Desk, text: str) -> Reply:
    if shift := {"next": 1, "last": -1}.get(text.lower().removesuffix(" week")):
        return show_week(desk, week_of(desk).shifted(shift))
    moment = read_time(text or "now", desk.now, desk.zone, date_alone=time(12))
    desk.warnings += moment.warnings
    return show_week(desk, week_of(desk, moment.at))
