"""A row's latitude and longitude, from whichever columns hold them."""

from typing import NamedTuple

from standards.coordinates import read_point
from standards.findings import Refused
from storage.files import Column, Row

LATITUDE = Column("Latitude", "Initial Latitude", "POO Latitude", "Lat")
LONGITUDE = Column("Longitude", "Initial Longitude", "POO Longitude", "Long", "Lon", "Lng")
BOTH = Column("Lat/Lon", "Lat/Long", "Latitude/Longitude", "Coordinates")
MAP_X, MAP_Y = Column("Map X", "x"), Column("Map Y", "y")
COLUMNS = (LATITUDE, LONGITUDE, BOTH, MAP_X, MAP_Y)

TAKEN_AS_WEST = "The longitude had no sign, and was taken as west"
NOT_ON_EARTH = "Not a latitude and longitude in degrees, and left out"


class Location(NamedTuple):
    latitude: float | None = None
    longitude: float | None = None
    remark: str = ""


def read_location(row: Row) -> Location:
    """Return the first location that a row gives: its own columns, or else its map point."""
    found = _from_columns(row, LATITUDE, LONGITUDE)
    if found.longitude is not None:
        return found
    try:
        other = row.read(BOTH, _as_typed) or _from_columns(row, MAP_Y, MAP_X)
    except Refused:  # a column headed x may hold anything
        other = Location(remark=NOT_ON_EARTH)
    if other.longitude is not None or found == Location():
        return other
    return found


def _from_columns(row: Row, north: Column, east: Column) -> Location:
    try:
        latitude, longitude = row.decimal(north), row.decimal(east)
    except Refused as not_decimal:
        try:
            return _as_typed(f"{row.text(north)}, {row.text(east)}")
        except Refused:
            raise not_decimal from None
    if abs(latitude or 0) > 90 or abs(longitude or 0) > 180:
        return Location(remark=NOT_ON_EARTH)
    if longitude and _means_west(latitude, longitude) and not row.text(east).startswith("+"):
        return Location(latitude, -longitude, TAKEN_AS_WEST)
    return Location(latitude, longitude)


def _as_typed(text: str) -> Location:
    """Read degrees and minutes, or degrees with a letter, as `/mob coords` does."""
    point, findings = read_point(text)
    latitude, longitude = round(float(point.latitude), 6), round(float(point.longitude), 6)
    if not any("took it as west" in finding.text for finding in findings):
        return Location(latitude, longitude)
    if _means_west(latitude, -longitude):
        return Location(latitude, longitude, TAKEN_AS_WEST)
    return Location(latitude, -longitude)


def _means_west(latitude: float | None, longitude: float) -> bool:
    """Return whether a longitude with no sign is in North America, as the ICS-209 writes them."""
    if longitude < 52:
        return False
    if latitude is None:
        return True
    in_the_marianas = latitude < 21 and 144 <= longitude <= 147
    in_the_far_aleutians = 51 <= latitude <= 54 and longitude >= 172
    return latitude >= 14 and not (in_the_marianas or in_the_far_aleutians)
