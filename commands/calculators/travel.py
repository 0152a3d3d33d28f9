"""`/mob travel`: a drive, against the driving limits and the hour to be home."""

from datetime import timedelta

from commands.calculators.line import HOURS, LENGTH, WHOLE, Line, answer
from standards import figures
from standards.dates import DateBias
from standards.fatigue import Drive, check_drive, home_by
from standards.findings import Finding, Level, Refused
from standards.limits import hours
from standards.phrases import counted
from standards.time_zones import find_zone
from standards.times import show_duration, show_time
from workflows.core.declarations import Command, Topic
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Facts, Reply, Small

_LEAVES = r"leav(?:e|es|ing)|left|depart(?:s|ing|ure)?|etd|start(?:s|ing)?"
_THE_FIRE = "(?:the |an? )?(?:fire|incident)"
_WORDS = "drive driving travel trip plan leave legal make should"


def _is_homeward(line: Line) -> bool | None:
    """Return None unless the line says just one way, so that both ways' rules are checked."""
    from_home = line.take("(?:from|leaving) home")
    from_the_fire = line.take(f"(?:from|leaving|off) {_THE_FIRE}")
    back = line.take("(?:home|demob|released?)(?: by 2200)?") or from_the_fire
    out = line.take(f"mob|mobiliz(?:e|ing|ation)|outbound|to {_THE_FIRE}") or from_home
    if bool(back) == bool(out):
        return None
    return bool(back)


def _read(ctx: ReadContext, text: str) -> Drive:
    line = Line(text, "travel 9h leave 1400 2 drivers home")
    if line.take(r"\d+ ?(?:miles?|mi|km)") and not Line(text, "").take(LENGTH):
        raise Refused(f"The limits are in hours, so give the driving time. {line.how}")
    there = find_zone(line.take(rf"(?:to|into) ({free_text.ZONE})(?: time)?") or "")
    homeward = _is_homeward(line)
    leaves = line.time(ctx, _LEAVES, DateBias.COMING if "left" not in line.rest else DateBias.PAST)
    on_duty = line.time(ctx, "on (?:duty|shift)(?: since)?|since", DateBias.PAST, leaves)
    leaves = leaves or line.time(ctx, "", DateBias.COMING)
    drivers = line.whole(rf"{WHOLE} ?drivers?", rf"drivers {WHOLE}")
    rested = line.length(rf"(?:rested|slept) {HOURS}", rf"{HOURS} (?:of )?(?:rest|off|sleep)")
    worked = line.length(rf"(?:worked|on duty) {HOURS}", rf"{HOURS} (?:of )?(?:work|worked)")
    length = line.length(LENGTH, HOURS)
    supplement = bool(line.take("nr|northern rockies") or ctx.center.supplement)
    line.finish(length is not None, _WORDS)
    if not length or drivers == 0:
        raise Refused(f"A drive needs some time and a driver. {line.how}")
    if on_duty:
        leaves = leaves or ctx.now
        worked = (leaves - on_duty) % timedelta(days=1)
    return Drive(
        length,
        ctx.zone,
        there or ctx.zone,
        drivers or 1,
        leaves,
        worked or timedelta(),
        rested,
        homeward,
        supplement,
    )


def _verdict(drive: Drive, findings: list[Finding]) -> str:
    if any(finding.level is Level.BLOCK for finding in findings):
        return "⛔ Not as planned."
    if findings:
        return "⚠️ Within the driving limits, but see below."
    if drive.leaves:
        return "✅ Within the limits."
    return "✅ Within the driving limits."


def _advice(ctx: ReadContext, drive: Drive) -> str:
    if drive.days > 1:
        day = show_duration(drive.longest_day)
        plan = f"Plan {drive.days} days, of {day} at most"
        if drive.drivers == 1 and drive.length <= figures.LONGEST_SHIFT.value:
            return f"{plan}, or add a driver."
        return f"{plan}."
    if drive.homeward is False:
        return ""
    latest = home_by(drive.leaves or ctx.now, drive.destination_zone) - drive.length
    if not drive.leaves and latest < ctx.now:
        latest = home_by(ctx.now + timedelta(days=1), drive.destination_zone) - drive.length
    return f"To be home by {figures.HOME_BY.value:%H%M}, leave by {ctx.time(latest)}."


def travel(ctx: ReadContext, text: str) -> Reply:
    drive = _read(ctx, text)
    findings = check_drive(drive)
    arrives = show_time(drive.arrives, drive.destination_zone, ctx.now) if drive.arrives else None
    facts = [
        ("Driving", f"{show_duration(drive.length)}, {counted(drive.drivers, 'driver')}"),
        ("Duty day", show_duration(drive.worked + drive.length)),
        ("Leaves", ctx.time(drive.leaves) if drive.leaves else None),
        ("Arrives", arrives),
    ]
    assumed = ["no stops"]
    if drive.rested is None:
        assumed.append(f"{hours(figures.REST_BEFORE_DRIVING)} hours off beforehand")
    if not drive.worked:
        assumed.append("no work before leaving")
    return answer(
        _verdict(drive, findings),
        _advice(ctx, drive),
        Facts(facts),
        Small(f"Assumed: {', '.join(assumed)}. An agency's own policy may be stricter."),
        source=figures.MOST_DRIVING.source,
        data={
            "allowed": all(finding.level is not Level.BLOCK for finding in findings),
            "leaves": drive.leaves,
            "arrives": drive.arrives,
            "days": drive.days,
        },
        findings=findings,
    )


COMMAND = Command(
    "travel",
    "Check a drive against the driving limits, night travel and home by 2200",
    travel,
    examples=[
        "travel 9h leave 1400 home",
        "travel 14h 2 drivers leave tomorrow 0600",
        "travel 5h leave 1900 on duty 0600 rested 8h to PT",
    ],
    aliases=["drive", "driving"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
