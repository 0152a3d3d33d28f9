"""`/mob travel`: a drive, against the driving limits and the hour to be home."""

from datetime import timedelta

from commands.calculators.answers import answer
from commands.calculators.travel_line import FIELDS, ROUTE, THERE, Trip, read_trip
from standards import figures
from standards.fatigue import Drive, check_drive, home_by
from standards.findings import Finding, Level, block, warn
from standards.limits import hours
from standards.phrases import counted, listed
from standards.times import show_duration, show_time
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Reply, Small


def _check_arrival(ctx: ReadContext, trip: Trip) -> list[Finding]:
    drive = trip.drive
    if not (trip.needed and drive.arrives and drive.leaves):
        return []
    if drive.arrives > trip.needed:
        return [block(f"They arrive {show_duration(drive.arrives - trip.needed)} too late.")]
    if drive.arrives == trip.needed and drive.leaves < ctx.now:
        return [warn(f"They would have had to leave {show_duration(ctx.now - drive.leaves)} ago.")]
    return []


def _verdict(drive: Drive, findings: list[Finding]) -> str:
    if any(finding.level is Level.BLOCK for finding in findings):
        return "⛔ They cannot make this drive as planned."
    if findings:
        return "⚠️ This is within the driving limits, but see the warning below."
    if drive.leaves:
        return "✅ This is within the limits."
    return "✅ This is within the driving limits."


def _advice(ctx: ReadContext, trip: Trip) -> str:
    drive = trip.drive
    if drive.days > 1:
        day = show_duration(drive.longest_day)
        plan = f"Plan on {drive.days} days of no more than {day} each"
        if drive.drivers == 1 and drive.length <= figures.LONGEST_SHIFT.value:
            return f"{plan}, or add a driver."
        return f"{plan}."
    if trip.needed:
        needed = show_time(trip.needed, drive.destination_zone, ctx.now)
        return f"To arrive by {needed}, leave by {ctx.time(trip.needed - drive.on_the_road)}."
    if drive.homeward is False:
        return ""
    latest = home_by(drive.leaves or ctx.now, drive.destination_zone) - drive.on_the_road
    if not drive.leaves and latest < ctx.now:
        latest = home_by(ctx.now + timedelta(days=1), drive.destination_zone) - drive.on_the_road
    return f"To be home by {figures.HOME_BY.value:%H%M}, leave by {ctx.time(latest)}."


def travel(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, FIELDS, "travel 9h leave 1400 2 drivers home")
    trip = read_trip(ctx, line)
    drive = trip.drive
    findings = [*_check_arrival(ctx, trip), *check_drive(drive)]
    arrives = show_time(drive.arrives, drive.destination_zone, ctx.now) if drive.arrives else None
    facts = [
        ("Driving", f"{show_duration(drive.length)}, {counted(drive.drivers, 'driver')}"),
        ("Duty day", show_duration(drive.worked + drive.on_the_road)),
        ("Leaves", ctx.time(drive.leaves) if drive.leaves else None),
        ("Arrives", arrives),
    ]
    assumed = ["no other stops" if drive.stops else "no stops"]
    if ROUTE in line and THERE not in line and drive.destination_zone == drive.zone:
        assumed.append("this center's time zone at both ends")
    if drive.rested is None:
        assumed.append(f"{hours(figures.REST_BEFORE_DRIVING)} hours off beforehand")
    if not drive.worked:
        assumed.append("no work before leaving")
    return answer(
        _verdict(drive, findings),
        _advice(ctx, trip),
        Facts(facts),
        line.said_back,
        Small(f"I assumed {listed(assumed)}. An agency's own policy may be stricter."),
        source=figures.MOST_DRIVING.source,
        data={
            "allowed": all(finding.level is not Level.BLOCK for finding in findings),
            "leaves": drive.leaves,
            "arrives": drive.arrives,
            "days": drive.days,
            "driving_hours": drive.length / timedelta(hours=1),
        },
        findings=findings,
    )


COMMAND = Command(
    "travel",
    "Check a drive against the driving limits, night travel and home by 2200",
    travel,
    examples=[
        "travel 9h leave 1400 home",
        "travel 8h needed 0600 to the fire",
        "travel 14h 2 drivers leave tomorrow 0600",
        "travel 5h leave 1900 on duty 0600 rested 8h to PT",
    ],
    aliases=["drive", "driving"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
