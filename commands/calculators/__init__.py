"""The calculators. Each takes a loose line, leads with the answer and names its section."""

from commands.calculators import aircraft, flight, places, reserve, rest, travel, weight

PARTS = (
    places.COORDS,
    places.TFR,
    rest.VERB,
    travel.VERB,
    weight.VERB,
    aircraft.TANKER,
    aircraft.HELICOPTER,
    flight.VERB,
    reserve.VERB,
)
