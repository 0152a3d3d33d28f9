"""`/mob coords` and `/mob tfr`."""

from typing import Any

from commands.calculators.answers import answer
from standards.coordinates import EXAMPLE, ORDER_SOURCE, TFR_SOURCE, Point, read_points
from standards.findings import Refused
from standards.tfr import clockwise
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, Kind, subject
from workflows.core.parsing.kinds import WORDS
from workflows.core.parsing.reader import MOST_WORDS, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Lines, Pre, Reply, Small
from workflows.core.ui.text import Code

# This only finds where the points stand. `read_points` refuses any word in them that is not theirs.
_POINTS = (
    r"(?:lat[a-z]*\W*|north |south |[-+nsew] ?)?\d.*?(?=\s(?:to|in|into|as|for|please)\b|\??$)"
)
POINTS = Field("", Kind(_POINTS, WORDS.read), loose=True)
ABOUT = subject(
    """convert, to|in|into|as|for? ddm|dms|dd|tfr|faa|iroc format|form?,
    to|in|into|as decimal degrees?, to|in|into|as degrees and? decimal? minutes and? seconds?,
    aircraft order"""
)
ABOUT_TFR = subject("corner|corners|points, convert, to|in|into|as|for? faa|tfr format|form?")


def _json(point: Point) -> dict[str, Any]:
    degrees = {"latitude": float(point.latitude), "longitude": float(point.longitude)}
    return degrees | {"ddm": point.ddm, "dms": point.dms, "tfr": point.tfr}


def coords(ctx: ReadContext, text: str) -> Reply:
    text = read_line(ctx, text, [POINTS, ABOUT], "coords 45 07.0 N 117 50.5 W").typed(POINTS)
    if not text:
        raise Refused(f"Give a latitude and longitude. {EXAMPLE}")
    points, assumed = read_points(text)
    if len(points) > 2:
        return tfr(ctx, text)
    if len(points) == 2:
        raise Refused(f"That is two points. Give one, or three or more for a TFR. {EXAMPLE}")
    point = points[0]
    forms = {"For a TFR": point.tfr, "With seconds": point.dms, "Decimal": point.decimal}
    return answer(
        point.ddm,
        "Aircraft orders use this form: degrees and decimal minutes, WGS84.",
        Lines([(f"{name}: ", Code(value)) for name, value in forms.items()]),
        source=ORDER_SOURCE,
        data=_json(point),
        findings=assumed,
    )


def tfr(ctx: ReadContext, text: str) -> Reply:
    example = "tfr 45.2 117.9; 45.1 117.7; 45.2 117.7"
    if len(text) <= MOST_WORDS:  # a long outline may have more words than the reader takes
        text = read_line(ctx, text, [POINTS, ABOUT_TFR], example).typed(POINTS)
    if not text:
        raise Refused(f"Give the corners, with a semicolon between them. {EXAMPLE}")
    points, assumed = read_points(text)
    if len(points) == 1:
        why = f"That is {points[0].dms}. For an outline, give three corners or more."
        return answer(
            points[0].tfr, why, source=TFR_SOURCE, data=_json(points[0]), findings=assumed
        )
    outline = clockwise(points)
    corners = [corner.tfr for corner in outline.corners]
    return answer(
        f"{len(corners)} TFR corners, clockwise",
        "",
        Pre("\n".join(corners)),
        Small("The list starts at the first corner that you typed."),
        source=TFR_SOURCE,
        data={"corners": corners},
        findings=[*outline.findings, *assumed],
    )


COORDS = Command(
    "coords",
    "Convert a latitude and longitude, for an aircraft order or a TFR",
    coords,
    examples=[
        "coords 45 07.0 N 117 50.5 W",
        "coords 46.9163, -114.0906",
        "coords 450700N/1175030W",
    ],
    aliases=["coord", "coordinates", "latlong", "lat/long", "gps"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
TFR = Command(
    "tfr",
    "Put a TFR's corners in the FAA's form, clockwise",
    tfr,
    examples=["tfr 45.2 117.9; 45.1 117.7; 45.2 117.7; 45.1 117.9", "tfr 45 07 N 117 50 W"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
