"""A national rotation, 41 teams and three orders. All of it is made up."""

from datetime import date, timedelta

from bot.demo.cast import BEN, CORA, DANA, IVAN, TEAMS
from bot.demo.scenes.clocks import JUNIPER
from bot.demo.script import Scene, Script
from practice import Tip
from standards.assignments import ResourceKind, team_first_day
from standards.identifiers import read_incident
from storage import rotation, teams
from storage.teams import Team
from workflows.assignments.api import Assignment, AssignmentStatus, end_of
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.incidents import api as incidents
from workflows.rotation.api import set_own_order, week_of

# The teams are named for plants, so that none can be taken for a real one.
AREAS = {
    "Northern Rockies": "Larch Beargrass Camas Lodgepole Huckleberry",
    "Southwest": "Saguaro Piñon Yucca Ocotillo",
    "Northwest": "Hemlock Salal Madrone Noble Trillium Alder Fireweed",
    "Great Basin": "Sagebrush Bristlecone Rabbitbrush Mahogany",
    "Southern": "Longleaf Magnolia Cypress Palmetto",
    "California": "Redwood Manzanita Toyon Chamise Sequoia Lupine Buckeye Poppy Joshua",
    "Rocky Mountain": "Aspen Columbine Cottonwood",
    "Alaska": "Tamarack Cloudberry",
    "Eastern": "Hickory Sassafras",
}
LISTED = {"Camas": "AG", "Ocotillo": "O-R", "Poppy": "U", "Sassafras": "AL"}
# The incident, the day in July that the IC traveled, and the day that they came home.
OUT = {
    "Saguaro": ("AZ-TNF-000310", "Dry Wash", 8, None),
    "Piñon": ("NM-GNF-000188", "Bear Wallow", 10, None),
    "Hemlock": ("OR-DEF-000402", "Cinder Butte", 7, None),
    "Redwood": ("CA-KNF-000655", "Slate Ridge", 12, None),
    "Manzanita": ("CA-SNF-000701", "Quartz", 9, None),
    "Tamarack": ("AK-GAD-000077", "Long Slough", 11, None),
    "Yucca": ("AZ-COF-000120", "Cinder Tank", 1, 12),
    "Toyon": ("CA-LPF-000590", "Sespe Fork", 2, 13),
    "Aspen": ("CO-SJF-000233", "Lost Park", 1, 10),
}
ICS = {
    "Saguaro": "Rosa Ybarra",
    "Piñon": "Tom Begaye",
    "Hemlock": "Kit Larsen",
    "Salal": "Joy Amundsen",
    "Redwood": "Abe Moreno",
    "Manzanita": "Lin Tanaka",
    "Tamarack": "Nell Ivanoff",
    "Yucca": "Hal Ortega",
    "Toyon": "Meg Fontaine",
    "Aspen": "Cy Whitlock",
}
EXTENDED = {"Hemlock": 19, "Saguaro": 21}  # to this many days
SHEEP_GULCH = {"incident": "ID-PAF-000412", "incident_name": "Sheep Gulch"}


def load_rotation(ctx: Context) -> None:
    areas = list(AREAS)
    weeks = [week_of(ctx).shifted(n) for n in range(len(AREAS))]
    order = {w.thursday: (areas[n:] + areas[:n])[: w.areas_required] for n, w in enumerate(weeks)}
    rotation.load(ctx.db, order)


def add_teams(ctx: Context) -> None:
    for area, plants in AREAS.items():
        own = [
            Team(
                name=f"Team {plant}", area=area, ic=ICS.get(plant, ""), code=LISTED.get(plant, "AN")
            ).counting(ctx.today.year, len(plant) % 3)
            for plant in plants.split()
        ]
        if area == "Great Basin":
            own.append(Team(name="Practice Team 7", area=area, ic=IVAN.name))
        teams.keep(ctx.db, own)
        set_own_order(ctx, week_of(ctx).thursday, own)
    ctx.save_many([(_assignment(ctx, plant, *out), "") for plant, out in OUT.items()], "tracked it")


def _assignment(
    ctx: Context, plant: str, number: str, name: str, left: int, home: int | None
) -> Record[Assignment]:
    first_day = team_first_day(date(ctx.today.year, 7, left))
    state = Assignment(name=f"Team {plant}", resource=ResourceKind.CIMT, first_day=first_day)
    if plant in EXTENDED:
        state.length = EXTENDED[plant]
        state.extensions = 1
    if home:
        state.status = AssignmentStatus.RETURNED
        state.home = first_day.replace(day=home)
        state.released_on = state.home - timedelta(days=1)
        state.released_at = end_of(ctx, state.released_on)
    incident = incidents.enter(ctx, read_incident(number), name)
    return ctx.records.new(state, incident=incident, request="O-1")


def _approved(script: Script, **values: object) -> int:
    order = script.form(DANA, "rotation.order", **values)
    script.form(DANA, "approval.record", order, verdict="approved", name="Lee Park", means="phone")
    return order


def play(script: Script) -> None:
    with script.context(CORA) as ctx:
        load_rotation(ctx)
        add_teams(ctx)
    script.form(CORA, "rotation.buying", areas="\n".join(sorted(AREAS)), since="7/9 1030")
    home = _approved(script, **SHEEP_GULCH, request="O-6", area="Great Basin", needed="7/17 1800")
    script.form(BEN, "filled", home, team="Practice Team 7", travels="7/17")
    staging = {"incident": "OR-NWC-000015", "incident_name": "July Lightning", "purpose": "gacc"}
    staged = _approved(script, **staging, request="O-2", area="Northwest", needed="7/15 1800")
    script.form(BEN, "filled", staged, team="Team Salal", travels="7/15")
    away = _approved(script, **JUNIPER, request="O-30", area="Southwest", needed="7/17 1800")
    script.form(DANA, "unable", away, reason="Two teams are out, one is resting, one is off.")


TIPS = [
    Tip(
        "Call down the rotation",
        "Southwest has no team for Juniper Flat. On O-30's card press Unable, then IC declined, "
        "then Filled. See the result with /mob rotation and /mob teams.",
        user=DANA.id,
        channel=TEAMS.id,
    ),
]
SCENES = (Scene(50, play, TIPS),)
