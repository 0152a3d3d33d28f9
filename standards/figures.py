"""The figures behind the calculators, the other clocks and the lookups. Each stands once.

Weights are pounds. The rule book fills its entries from these and from `limits`.
"""

from dataclasses import dataclass
from datetime import time, timedelta

from standards.limits import Limit
from standards.sources import Document, Source, job_aid, national, northern_rockies

# Work and rest. Pilots follow the FAA's limits instead.
_WORK_REST = national(10, "Work/Rest")
WORK_HOURS_PER_REST_HOUR = Limit(2, _WORK_REST)  # travel counts as work
LONGEST_SHIFT = Limit(timedelta(hours=16), _WORK_REST)  # a longer one needs written justification
_AT_HOME = national(10, "Maximum Consecutive Days Worked – Home Unit")
HOME_UNIT_DAYS_OFF = Limit(2, _AT_HOME)
HOME_UNIT_PERIOD_DAYS = Limit(21, _AT_HOME)
FS_HOME_UNIT_PERIOD_DAYS = Limit(14, _AT_HOME)

# Driving and travel. The hours of the day are local.
_DRIVING = national(10, "Incident Operations Driving")
MOST_DRIVING = Limit(timedelta(hours=10), _DRIVING)  # for each driver, in one duty day
REST_BEFORE_DRIVING = Limit(timedelta(hours=8), _DRIVING)  # consecutive
HOME_BY = Limit(time(22, 0), national(10, "Mobilization/Demobilization"))
_NR_DRIVING = northern_rockies("Incident Operations Driving")
NR_NIGHT_DRIVING = Limit((time(22, 0), time(5, 0)), _NR_DRIVING)
NR_NIGHT_STINT = Limit(timedelta(hours=2), _NR_DRIVING)  # to the destination, or between drivers
NR_REST_BEFORE_NIGHT_DRIVING = Limit(timedelta(hours=8), _NR_DRIVING)
NR_NIGHT_MOBILIZATION = Limit((time(22, 0), time(5, 0)), northern_rockies("Night Mobilization"))
_NR_DEMOB = northern_rockies("Demobilization Guidelines")
NR_HOME_BY = Limit(time(22, 0), _NR_DEMOB)
NR_REST_BEFORE_TRAVEL_HOME = Limit(timedelta(hours=8), _NR_DEMOB)

# Weights. Smokejumpers, rappellers and helicopter managers are exempt.
_GEAR = national(10, "Standard Cubes, Weight, and Gear Policy for All Personnel")
PACK_POUNDS = Limit(45, _GEAR)
WEB_GEAR_POUNDS = Limit(20, _GEAR)  # web gear or a briefcase, not both
CREW_POUNDS = Limit(5300, _GEAR)  # with equipment
LARGE_CREW_POUNDS = Limit(6625, _GEAR)
LARGE_CREW_SIZE = Limit(25, _GEAR)
CIMT_EXTRA_POUNDS = Limit(300, _GEAR)  # for the whole team
CREW_SIZE = Limit((18, 20), national(30, "Type 2 and Type 2 IA Crews"))

# Ready reserve. Days left are those of the standard assignment; an extension does not count.
_READY_RESERVE = national(10, "National Ready Reserve")
READY_RESERVE_EN_ROUTE_UNDER = Limit(timedelta(hours=2), _READY_RESERVE)  # exactly 2 h is too slow
READY_RESERVE_DAYS_LEFT = Limit(7, _READY_RESERVE)

# Least and most gallons. The standard gives no type between 5,000 and 8,000.
AIRTANKER_GALLONS: Limit[dict[str, tuple[int, int | None]]] = Limit(
    {
        "VLAT": (8000, None),
        "Type 1": (3000, 5000),
        "Type 2": (1800, 2999),
        "Type 3": (800, 1799),
        "Type 4": (0, 799),
    },
    national(50, "Airtankers"),
)


@dataclass(frozen=True)
class PayloadTable:
    """One table of the MATOC. A payload category is written `type.pounds`, as in 2.1200."""

    helicopter_type: int
    category: str  # standard or restricted
    delivery: str | None  # bucket or tank; None where the table does not say
    # The lowest and highest payload of each model. `*` marks twin engines, in Types 2 and 3 only.
    models: dict[str, tuple[int, int]]
    modern: bool = False  # needs a justification. A payload printed "1350+" is kept as 1350.


_MATOC = national(50, "Multi-Award Task Order Contract (MATOC)")
# The feet and degrees Celsius at which each type's payload is rated.
PAYLOAD_RATED_AT = Limit({1: (8000, 25), 2: (7000, 30), 3: (7000, 30)}, _MATOC)
# fmt: off
PAYLOAD_TABLES = Limit((
    PayloadTable(1, "restricted", "bucket", {
        "UH-60": (2100, 3300), "332L1": (2100, 3300), "K-1200": (3300, 3300),
        "S-61N": (2100, 3300), "S-61A/SH-3H CMRB": (5000, 5000), "BV-107": (3000, 3300),
        "UH-60+/HH-60L": (3300, 7000), "CH-54A/S-64E": (7000, 9000),
        "CH-54B/S-64F": (11000, 17000), "BV-234/CH-47": (9000, 15000),
    }),
    PayloadTable(1, "restricted", "tank", {
        "UH-60": (2100, 2100), "332L1": (2100, 3300), "S-61N": (2100, 2100),
        "S-61A/SH-3H CMRB": (3300, 5000), "UH-60+/HH-60L": (3000, 5000),
        "CH-54A/S-64E": (5000, 7000), "CH-54B/S-64F": (9000, 13000), "BV-234/CH-47": (9000, 11000),
    }),
    PayloadTable(2, "standard", "bucket", {
        "*212HP": (1200, 1200), "205A1": (1450, 1700), "210": (1700, 1700),
        "*212 Eagle": (1700, 1700), "205A1++": (1700, 1850), "214B1": (2450, 2450),
    }),
    PayloadTable(2, "restricted", "bucket", {
        "UH1B": (1450, 1450), "UH-1F": (1650, 1650), "58T": (1850, 1850), "UH-1H-17": (2050, 2650),
    }),
    PayloadTable(2, "standard", "tank", {
        "205A1": (900, 900), "*212HP": (900, 900), "205A1++": (900, 1450),
    }),
    PayloadTable(2, "restricted", "tank", {"UH-1H-17": (1700, 2650)}),
    PayloadTable(2, "standard", "bucket", {
        "*EC145": (1350, 1350), "*412EPX": (1350, 1350),
    }, modern=True),
    PayloadTable(2, "standard", "tank", {"*EC145": (900, 900)}, modern=True),
    PayloadTable(3, "standard", "bucket", {
        "AS350A/B2": (270, 270), "206L1": (600, 850), "206L3": (600, 850), "206L4": (600, 850),
        "*900/902": (700, 800), "407A": (950, 1350), "407HP": (950, 1350),
        "AS350B3": (950, 1350), "AS350B3E": (950, 1350),
    }),
    PayloadTable(3, "standard", "tank", {
        "407A": (750, 800), "407HP": (750, 800), "AS350B3": (750, 800), "AS350B3E": (750, 800),
    }),
    PayloadTable(3, "standard", None, {"*429A": (650, 650)}, modern=True),
), _MATOC)
# fmt: on

# Crewmembers beside the manager, by type of standard-category helicopter. A restricted or
# limited-use one has a manager alone. 2025 prints no table and points to the Red Book.
MODULE_CREWMEMBERS_2017 = Limit(
    {1: 4, 2: 3, 3: 2}, Source(Document.SUPERSEDED, 20, "Helicopter Module")
)

# A flight schedule is required when all three hold.
FLIGHT_SCHEDULE_CRITERIA = Limit(
    (
        "the aircraft is under agency operational control",
        "it leaves its dispatch zone",
        "it flies point to point, or is a mission flight with a planned stop on the way for a "
        "briefing, fuel or passengers",
    ),
    national(50, "Aircraft Flight Request/Schedules"),
)
FLIGHT_MANAGER_FROM_PASSENGERS = Limit(2, national(20, "Overhead Mobilization and Demobilization"))
_FLIGHT_REQUEST = job_aid("Flight Request Information")
CHARTER_MOST_DROP_OFFS = Limit(2, _FLIGHT_REQUEST)  # preferred
AT_AIRPORT_BEFORE_LOADING = Limit(timedelta(hours=2), _FLIGHT_REQUEST)

# The other clocks. National deadlines that name an hour are in this zone.
NICC_TIME_ZONE = "America/Boise"
ENTRAPMENT_REPORT = Limit(timedelta(hours=24), national(10, "Wildland Fire Entrapment/Fatality"))
SURGE_REQUEST = Limit(timedelta(hours=24), national(10, "National Surge Packages"))
_CATERER_RELEASE = national(
    40, "National Contract Mobile Food Services and Shower Facilities Demobilization"
)
CATERER_RELEASE_NOTICE = Limit(timedelta(hours=24), _CATERER_RELEASE)  # showers too
CATERER_RELEASE_IN_IROC = Limit(timedelta(minutes=15), _CATERER_RELEASE)
CATERER_ORDER_LEAD = Limit(
    timedelta(hours=24), national(40, "National Contract Mobile Food Service Units")
)
LARGE_TRANSPORT_LEAD = Limit(timedelta(hours=48), national(50, "Large Transportation Aircraft"))
TEMPORARY_TOWER_LEAD = Limit(  # desirable, not required
    timedelta(hours=48), national(50, "FAA Temporary Control Tower Operations")
)
INFRARED_REQUEST_BY = Limit(time(15, 30), national(50, "Large Fire Perimeter Mapping"))
SAFECOM_WITHIN = Limit(
    timedelta(hours=24), national(50, "Non-Federally Approved Cooperator Aircraft")
)
SCOOPER_MANAGED_REMOTELY = Limit(
    timedelta(hours=24), national(50, "Single Engine Airtankers (SEATs) and Water Scoopers")
)
_ICS209 = national(60, "Required Reporting of Wildland Fires")
ICS209_BY = Limit(time(2, 0), _ICS209)
ICS209_WEEKDAY = Limit(4, _ICS209)  # Friday, counting Monday as 0
NR_ICS209_BY = Limit(  # the supplement names no zone
    time(18, 0), northern_rockies("Northern Rockies - All Preparedness Levels")
)
SITUATION_REPORT_BY = Limit(time(2, 0), national(60, "Interagency Situation Report"))
FUELS_ADVISORY_DAYS = Limit(14, national(60, "Fuel and Fire Behavior Advisories"))
FAST_REPORT_DAYS = Limit(30, national(20, "Fire and Aviation Safety Team (FAST)"))  # should
NR_COMMITMENT_NOTICE = Limit(
    timedelta(minutes=15), northern_rockies("Notification of Commitment of National Resources")
)
NR_RELEASE_NOTICE = Limit(timedelta(hours=24), _NR_DEMOB)
NR_REASSIGNABLE_LIST_LEAD = Limit(timedelta(hours=24), _NR_DEMOB)
NR_FLOWN_CREW_NOTICE_DAYS = Limit(5, _NR_DEMOB)  # requested, not required
NR_LEND_LEASE_DAYS = Limit(3, northern_rockies("Northern Rockies Lend/Lease of Resources"))

# When a fire needs an ICS-209, and when weekly is enough.
LARGE_FIRE_TIMBER_ACRES = Limit(100, _ICS209)  # timber or slash
LARGE_FIRE_GRASS_ACRES = Limit(300, _ICS209)  # grass or brush
ICS209_WEEKLY_FROM_PERCENT = Limit(90, _ICS209)
ICS209_WEEKLY_UNDER_PERSONNEL = Limit(100, _ICS209)

INCIDENT_NAME_LENGTH = Limit((2, 55), national(70, "Incident Naming Protocols"))
