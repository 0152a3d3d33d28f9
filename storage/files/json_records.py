"""JSON as a grid: a plain list of objects, an ArcGIS query's answer, or GeoJSON."""

import json
import math
from dataclasses import replace
from typing import Any

from standards.findings import Refused, quoted
from storage.files.grid import Grid, grid_of_records
from storage.files.limits import Limits

_BYTES_FOR_A_VALUE = 100  # once it is parsed
_WEB_MERCATOR = ("3857", "102100", "102113", "900913")
_EARTH_RADIUS = 6_378_137  # meters, as Web Mercator takes it
_CUT_OFF = (
    "The map service sent only its first {count:,} records, and it has more. "
    "Narrow the query, or download the whole layer."
)


def check_json_size(data: bytes, limits: Limits) -> None:
    """Refuse JSON that would take too much memory once it is parsed."""
    if sum(map(data.count, (b",", b"[", b"{"))) * _BYTES_FOR_A_VALUE > limits.memory:
        raise Refused(f"The JSON holds too many values to read. {limits.advice}")


def grid(data: bytes, limits: Limits) -> Grid:
    check_json_size(data, limits)
    try:
        return _grid(json.loads(data, parse_float=str, parse_int=str), limits)
    except json.JSONDecodeError as error:
        raise Refused(
            f"The JSON is cut short or damaged at line {error.lineno}. Export it again."
        ) from None
    except (RecursionError, UnicodeDecodeError):
        raise Refused("The JSON is cut short or damaged. Export it again.") from None


def _grid(document: Any, limits: Limits) -> Grid:
    top = _object(document)
    if top.get("error"):
        raise Refused(
            f"This is an error from the map service, not a table: {quoted(error_in(top), 200)}. "
            "Check the address and its query, and download it again."
        )
    items = top.get("features", document)
    if top.get("type") == "Feature":
        items = [top]
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise Refused(
            "A JSON file must be a list with one object for each row, GeoJSON, or the answer to "
            "an ArcGIS query."
        )
    in_meters = _is_web_mercator(top)
    found = grid_of_records([_record(item, in_meters) for item in items], limits)
    if has_more(top):
        return replace(found, warnings=(_CUT_OFF.format(count=len(items)),))
    return found


def _object(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def has_more(top: dict[str, Any]) -> bool:
    """Return whether ArcGIS has records after these. In GeoJSON it says so under properties."""
    return any(part.get("exceededTransferLimit") for part in (top, _object(top.get("properties"))))


def error_in(top: dict[str, Any]) -> str:
    """Return the words of an error, which ArcGIS reports in an answer whose status is 200."""
    error = top["error"]
    fields = _object(error) or {"message": error}
    details = fields.get("details")
    if not isinstance(details, list):
        details = [details]
    parts = [fields.get("code"), fields.get("message"), *details[:3]]
    return " ".join(dict.fromkeys(str(part) for part in parts if isinstance(part, str | int)))


def _is_web_mercator(top: dict[str, Any]) -> bool:
    arcgis = _object(top.get("spatialReference")).get("wkid")
    geojson = _object(_object(top.get("crs")).get("properties")).get("name")
    return str(arcgis or geojson).rpartition(":")[2] in _WEB_MERCATOR


def _record(item: dict[str, Any], in_meters: bool) -> dict[str, Any]:
    """Return a feature's fields, with its point as x and y. Any other object is its own record."""
    fields = item.get("attributes", item.get("properties"))
    if not isinstance(fields, dict):
        return item
    point = _point(_object(item.get("geometry")), in_meters)
    if not point or {"x", "X", "y", "Y"} & fields.keys():
        return fields
    return fields | {"x": point[0], "y": point[1]}


def _point(geometry: dict[str, Any], in_meters: bool) -> tuple[float, float] | None:
    """Return a point's longitude and latitude. A perimeter has no one point, and gives None."""
    pair: Any = [geometry.get("x"), geometry.get("y")]
    if geometry.get("type") == "Point":
        pair = geometry.get("coordinates")
    try:
        x, y = map(float, pair[:2])
        if in_meters:
            x = round(math.degrees(x / _EARTH_RADIUS), 6)
            y = round(math.degrees(math.atan(math.sinh(y / _EARTH_RADIUS))), 6)
    except (TypeError, ValueError, KeyError, OverflowError):
        return None
    if math.isfinite(x + y):
        return x, y
    return None
