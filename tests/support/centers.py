"""The centers that tests set up, and the practice workspace that they meet in."""

from bot.demo.cast import CENTER, CHANNELS, USERS
from bot.slack.manifest import manifest
from commands.registry import load_registry
from practice import Channel, User, Workspace

OUTSIDER = User("U0OUT", "Olive Tran", kind="outsider")
LOBBY = Channel("C0LOBBY", "lobby", bot_is_member=False)
ELSEWHERE = Channel("C0OTHER", "other-center")

# A local center, its area center and NICC: `make_world(**THREE_CENTERS)`. Kalispell is given
# Pacific time, so that a test can tell whose zone a time is in.
KIC, NRC, NICC = "MT-KIC", "MT-NRC", "ID-NIC"
THREE_CENTERS = {
    "other_centers": {
        NRC: {"orders_from": NICC, "time_zone": "America/Denver"},
        KIC: {"orders_from": NRC, "time_zone": "America/Los_Angeles"},
    }
}


def channel_for(unit):
    """The one channel of a center that a test adds."""
    return Channel(f"C0{unit.replace('-', '')}", unit.lower())


def center_settings(unit, changes):
    """Settings for an added center: the first center's zone and staff, and its own channel."""
    own = {"unit": unit, "name": f"{unit} Dispatch", "desks": {"default": channel_for(unit).id}}
    return CENTER | own | changes


def new_workspace(clock, more_users=(), more_channels=(), registry=None, **options):
    """A practice workspace, not yet started, with the demo's people and channels."""
    users = [*USERS, OUTSIDER, *more_users]
    channels = [*CHANNELS, LOBBY, ELSEWHERE, *more_channels]
    return Workspace(users, channels, clock, manifest(registry or load_registry()), **options)
