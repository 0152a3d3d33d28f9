"""The package's table of contents."""

from commands.calculators import aircraft, flight, places, reserve, rest, travel, weight
from workflows.core.workflow import Workflow

WORKFLOW = Workflow(
    commands=[
        places.COORDS,
        places.TFR,
        rest.VERB,
        travel.VERB,
        weight.VERB,
        aircraft.TANKER,
        aircraft.HELICOPTER,
        flight.VERB,
        reserve.VERB,
    ],
)
