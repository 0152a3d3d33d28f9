"""The demo's centers and people. All of them are made up."""

from datetime import UTC, datetime

from practice import Channel, User

OPENS = datetime(2026, 7, 15, 15, tzinfo=UTC)  # a Wednesday, 0900 in Boise

DANA = User("U0DANA", "Dana Reyes", "Dispatcher")
BEN = User("U0BEN", "Ben Cole", "Dispatcher")
CORA = User("U0COD", "Cora Diaz", "Coordinator on duty")
IVAN = User("U0IC", "Ivan Chee", "Incident commander")
ALMA = User("U0AA", "Alma Aldous", "Agency administrator")
SAM = User("U0SAM", "Sam Okafor", "Division supervisor")
GUS = User("U0GUS", "Gus Hale", "Home unit supervisor (guest)", "guest")
ADA = User("U0ADMIN", "Ada Min", "Admin")
USERS = [DANA, BEN, CORA, IVAN, ALMA, SAM, GUS, ADA]

OVERHEAD = Channel("C0OVERHEAD", "overhead", "O requests, name requests and extensions")
MAIN = Channel("C0MAIN", "dispatch", "Aircraft, crews, equipment and supplies")
TEAMS = Channel("C0TEAMS", "teams", "Rosters and the rotation")
INTERNATIONAL = Channel("C0INTL", "international", "Manifests and clearances")
AREA_DESK = Channel("C0AREA", "area-center", "The area center, which orders from this one")
LOCAL_DESK = Channel("C0LOCAL", "local-center", "A local center, which orders from the area")
CHANNELS = [OVERHEAD, MAIN, TEAMS, INTERNATIONAL, AREA_DESK, LOCAL_DESK]

CENTER = {
    "unit": "ID-NIC",
    "name": "Practice Coordination Center",
    "time_zone": "America/Boise",
    "coordinators": [CORA.id],
    "dispatchers": [DANA.id, BEN.id],
    "desks": {
        "default": MAIN.id,
        "overhead": OVERHEAD.id,
        "teams": TEAMS.id,
        "international": INTERNATIONAL.id,
    },
}
SETTINGS = {"admins": [ADA.id], "centers": [CENTER]}

AREA_CENTER = {
    "unit": "MT-NRC",
    "name": "Practice Area Center",
    "time_zone": "America/Denver",
    "orders_from": CENTER["unit"],
    "desks": {"default": AREA_DESK.id},
}
LOCAL_CENTER = {
    "unit": "MT-KIC",
    "name": "Practice Local Dispatch",
    "time_zone": "America/Denver",
    "orders_from": AREA_CENTER["unit"],
    "desks": {"default": LOCAL_DESK.id},
}
THREE_CENTERS = SETTINGS | {"centers": [CENTER, AREA_CENTER, LOCAL_CENTER]}
