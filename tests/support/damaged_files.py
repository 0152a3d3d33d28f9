"""Made-up files of every format, damaged at random. The tests run a few, and a benchmark many."""

import json
import random
import re
from contextlib import suppress
from html import escape

from standards.findings import Refused
from workflows.core.files import import_engine, import_reports, refused_rows
from workflows.core.files.formats import UPLOAD

_FIELDS = {
    "attr_UniqueFireIdentifier": "2026-IDZZF-000031",
    "attr_IncidentName": "Elk",
    "attr_FireDiscoveryDateTime": 1783996200000,
    "ModifiedOnDateTime_dt": 1783996300000,
    "IncidentSize": 4.5,
}
_GEOJSON = {"properties": _FIELDS, "geometry": {"type": "Point", "coordinates": [-113.9, 46.8]}}
_ARCGIS = {"attributes": _FIELDS, "geometry": {"x": -12679290, "y": 5909489.9}}
ORIGINALS = {
    "geojson": ("incidents", json.dumps({"type": "FeatureCollection", "features": [_GEOJSON] * 2})),
    "arcgis": (
        "incidents",
        json.dumps({"spatialReference": {"wkid": 102100}, "features": [_ARCGIS] * 2}),
    ),
    "arcgis error": ("incidents", '{"error":{"code":400,"message":"No","details":["Bad"]}}'),
    "cognos": (
        "requests",
        '<?xml version="1.0"?><dataSet><dataTable><id>H</id><row><IncID>9</IncID>'
        "<IncNumber>ID-ZZF-000031</IncNumber></row></dataTable><dataTable><id>R</id><row>"
        "<IncID>9</IncID><ReqNumber>O-1</ReqNumber><ReqStatus>Filled</ReqStatus>"
        "<Received>2026-07-14T07:00:00.000000000</Received></row></dataTable></dataSet>",
    ),
    "units and places": (
        "incidents",
        'INCNO,Start Date,Lat,Long,Size,Lat/Lon\nID-ZZF-31,8/2 1500,39.5,121.25,"1,200 ACRES",\n'
        "ID-ZZF-32,1783996200,,,3 ha,39 30.0 N 121 15.0 W\n",
    ),
    "sections": (
        "requests",
        "ID-ZZF-000031\nREQNO,Received,Outcome\nOPEN\nO-1,7/14 1400,x\nFILLED\nO-2,7/14 1500,\n",
    ),
    "on its side": ("requests", "Inc #,ID-ZZF-31,ID-ZZF-31\nReq #,O-1,O-2\nStatus,UTF,Filled\n"),
    "ranges": ("rotation", "Week,1,2\nOctober 1 - 7,SW,GB\n12/31 to 1/6/2027,GB,NW\n"),
    "weeks across": ("rotation", "Area,10/1/2026,Oct 8-14\nSW,1,2nd\nGB,2,1st\n"),
}
_PIECES = [
    *',;\t|"\r\n\x00 /-:.+[]{}<>&°²٣İ',
    *("null", "true", "[]", "{}", "[[]]", '""', "1e999", "NaN", "-1", "0", "9" * 30, "2/29", "13"),
    *("\\ud800", "&a;", "&#0;", "<row>", "</row>", "<row/>", "<dataTable/>", "<!DOCTYPE d>"),
    *("attr_", "error", "features", "Feature", "to", "ha", "Total", "Dec 31", "UTC", "#REF!"),
]
_TOKEN = re.compile(r'"[^"]*"|<[^<>]*>|\w+|\W')


def _with_odd_values(value, chance: random.Random):
    """Return parsed JSON with some of its parts swapped for values of other kinds."""
    if chance.random() < 0.06:
        return chance.choice([None, True, [], {}, [[]], {"x": {}}, 1e308, -1, *_PIECES[:9]])
    if isinstance(value, dict):
        return {name: _with_odd_values(part, chance) for name, part in value.items()}
    if isinstance(value, list):
        return [_with_odd_values(part, chance) for part in value]
    return value


def damaged(text: str, chance: random.Random) -> bytes:
    if text.startswith("{") and chance.random() < 0.6:
        return json.dumps(_with_odd_values(json.loads(text), chance)).encode()
    if text.startswith("<") and chance.random() < 0.6:
        cell = chance.choice(re.findall(r"<(\w+)>[^<]+", text))
        odd = escape("".join(chance.choices(_PIECES, k=chance.randrange(3))))
        return re.sub(f"(?<=<{cell}>)[^<]+", lambda _: odd, text, count=1).encode()
    tokens = _TOKEN.findall(text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(tokens))
        other = chance.choice(chance.choice([_PIECES, _PIECES, tokens]))
        tokens[at] = chance.choice(["", other, other, tokens[at] + other, tokens[at] * 3])
    data = "".join(tokens).encode()
    if chance.random() < 0.05:
        return data[: chance.randrange(len(data) + 1)] + chance.randbytes(2)
    return data


def preview(ctx, what: str, data: bytes) -> bool:
    """Take a file through all that comes before saving. Return whether any of it was read."""
    importer = import_engine.importer_named(ctx.registry, what)
    with suppress(Refused):
        import_engine.columns_of(ctx, importer, data, UPLOAD)
        plan = import_engine.make_plan(ctx, importer, data, "x", limits=UPLOAD, skip_refused=True)
        import_reports.preview(plan, 5)
        refused_rows.as_file(plan)
        return plan.changes_anything or bool(plan.remarks)
    return False
