"""The package's table of contents."""

from commands.calculators import aircraft, flight, places, reserve, rest, travel, weight
from workflows.core.workflow import Workflow

COMMANDS = (
    places.COORDS,
    places.TFR,
    rest.COMMAND,
    travel.COMMAND,
    weight.COMMAND,
    aircraft.TANKER,
    aircraft.HELICOPTER,
    flight.COMMAND,
    reserve.COMMAND,
)
WORKFLOW = Workflow(commands=COMMANDS)
