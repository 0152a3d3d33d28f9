"""Latitude and longitude, as they are read over the phone and as orders must state them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from standards.findings import Finding, Refused, UnreadableLine, note, quoted, warn
from standards.sources import national

ORDER_SOURCE = national(50, "Aircraft Mobilization")
TFR_SOURCE = national(50, "Temporary Flight Restrictions (TFR) FAR 91.137")
EXAMPLE = "Type it like 45 07.0 N 117 50.5 W, 45.1167 -117.8417 or 450700N/1175030W."

_SPELLINGS = [
    (r"[‐-―−]", "-"),
    (r"\b(n)orth\b|\b(s)outh\b|\b(e)ast\b|\b(w)est\b", r"\1\2\3\4"),
    (r"\b(?:lat(?:itude)?|lon(?:g|gitude)?|lng|by|and)\b[.:=]?|x", ","),
    (r"(\d ?m ?[\d.]+)s", r"\1 "),  # 07m00s, where s is not south
    (r"[º˚*]|(?<=\d) ?(?:deg(?:rees?)?|d)(?![a-z])", "°"),
    (r"(?<=\d) ?(?:min(?:utes?)?|m|sec(?:onds?)?)(?![a-z])|['\"`´‘’“”′″:]|(?<=\d)-(?=\d)", " "),
    (r"[()\[\]/]", ","),
]
_TOKEN = re.compile(r"(?P<sign>[-+]?) ?(?P<number>\d+(?:\.\d*)?)(?P<degrees> ?°)?|[nsew,]")


@dataclass(frozen=True)
class Point:
    """A latitude and longitude in exact degrees. North and east are positive."""

    latitude: Fraction
    longitude: Fraction

    def _rounded_angles(self, parts_in_a_minute: int) -> Iterator[tuple[int, int, int, str]]:
        """Each angle's degrees, minutes, parts and letter, rounded once so that 59.9996 carries."""
        for angle, positive, negative in ((self.latitude, "N", "S"), (self.longitude, "E", "W")):
            units = int(abs(angle) * 60 * parts_in_a_minute + Fraction(1, 2))
            minutes, parts = divmod(units, parts_in_a_minute)
            yield *divmod(minutes, 60), parts, (negative if angle < 0 else positive)

    @property
    def ddm(self) -> str:
        return " ".join(
            f"{d}° {m:02}.{p:03}' {side}" for d, m, p, side in self._rounded_angles(1000)
        )

    @property
    def dms(self) -> str:
        return " ".join(
            f"{d}° {m:02}' {s:02}\" {side}" for d, m, s, side in self._rounded_angles(60)
        )

    @property
    def tfr(self) -> str:
        halves = zip(self._rounded_angles(60), (2, 3), strict=True)
        return "/".join(f"{d:0{width}}{m:02}{s:02}{side}" for (d, m, s, side), width in halves)

    @property
    def decimal(self) -> str:
        return f"{float(self.latitude):.5f}, {float(self.longitude):.5f}"


@dataclass(frozen=True)
class _Angle:
    numbers: list[str] = field(default_factory=list)
    sign: str = ""
    side: str = ""

    def __str__(self) -> str:
        return f"{self.sign}{' '.join(self.numbers)} {self.side.upper()}".strip()

    @property
    def size(self) -> Fraction:
        parts = [Fraction(number) for number in self._unpacked()]
        if len(parts) > 3:
            raise Refused(f"I cannot tell where the latitude ends in {self}. {EXAMPLE}")
        if any(part >= 60 for part in parts[1:]):
            raise Refused(f"{self} cannot be right: minutes and seconds run from 0 to 59.")
        return sum((part / 60**n for n, part in enumerate(parts)), Fraction())

    def _unpacked(self) -> list[str]:
        """Degrees, minutes and seconds, split apart if typed as `1175030` or `11750.5`."""
        shape = r"(\d{2,3})(\d\d(?:\.\d*)?)|(\d{2,3})(\d\d)(\d\d(?:\.\d*)?)"
        packed = re.fullmatch(shape, " ".join(self.numbers))
        if packed:
            return list(filter(None, packed.groups()))
        return self.numbers


def read_points(text: str) -> tuple[list[Point], list[Finding]]:
    """Each point in the text, and what was assumed about them."""
    words = text.lower()
    for shape, spelling in _SPELLINGS:
        words = re.sub(shape, spelling, words)
    if re.search(r"[^\s;|]", _TOKEN.sub("", words)) or not re.search(r"\d", words):
        raise UnreadableLine(f"{quoted(text)} is not a latitude and longitude. {EXAMPLE}")
    if re.search(r"\d{21}", words):
        raise Refused(f"{quoted(text)} has a number that cannot be right. {EXAMPLE}")
    if re.fullmatch(r"\W*\d+,\d+[^\d]*\s[^\d]*\d+,\d+\D*", words):
        raise Refused("Use a point for decimals and spaces between degrees and minutes.")
    angles = [angle for part in re.split(r"[;|\n]", words) for angle in _angles(part)]
    if len(angles) % 2:
        raise Refused(f"Each point needs both a latitude and a longitude. {EXAMPLE}")
    findings: list[Finding] = []
    points = [_point(a, b, findings) for a, b in zip(angles[::2], angles[1::2], strict=True)]
    return points, list(dict.fromkeys(findings))


def read_point(text: str) -> tuple[Point, list[Finding]]:
    points, findings = read_points(text)
    if len(points) > 1:
        raise Refused(f"That reads as {len(points)} points. Give one. {EXAMPLE}")
    return points[0], findings


def _angles(words: str) -> list[_Angle]:
    has_letters = len(re.findall("[nsew]", words)) > 1
    letters_lead = bool(re.match(r"\W*[nsew]", words))
    found = [_Angle()]
    for token in _TOKEN.finditer(words):
        last = found[-1]
        if token["number"]:
            ended = last.numbers and "." in last.numbers[-1]
            if ended or (last.numbers and (token["sign"] or token["degrees"])):
                found.append(_Angle())
            found[-1] = replace(found[-1], sign=token["sign"] or found[-1].sign)
            found[-1].numbers.append(token["number"])
        elif token[0] == ",":
            if last.numbers and not has_letters:
                found.append(_Angle())
        elif letters_lead or not last.numbers or re.match(r"\s[ew]\d", words[token.start() - 1 :]):
            found.append(_Angle(side=token[0]))
        else:
            found[-1:] = [replace(last, side=token[0]), _Angle()]
    if any(angle.side and not angle.numbers for angle in found):
        raise Refused(f"An N, S, E or W there has no number with it. {EXAMPLE}")
    found = [angle for angle in found if angle.numbers]
    return [half for angle in found for half in _split_pair(angle, alone=len(found) == 1)]


def _split_pair(angle: _Angle, *, alone: bool) -> list[_Angle]:
    """Split an unmarked pair such as `45 07 117 50` in two. `45 07` stays one latitude."""
    numbers = angle.numbers
    if len(numbers) not in (4, 6) and not (alone and len(numbers) == 2 and float(numbers[1]) >= 60):
        return [angle]
    middle = len(numbers) // 2
    if angle.side in ("e", "w"):
        return [_Angle(numbers[:middle], angle.sign), _Angle(numbers[middle:], side=angle.side)]
    return [_Angle(numbers[:middle], angle.sign, angle.side), _Angle(numbers[middle:])]


def _point(north: _Angle, west: _Angle, findings: list[Finding]) -> Point:
    if north.side in ("e", "w") or west.side in ("n", "s"):
        north, west = west, north
    elif not north.side and not west.side and north.size > 90 >= west.size:
        north, west = west, north
        findings.append(warn("The longitude came first, so I turned the two around."))
    if north.side in ("e", "w") or west.side in ("n", "s"):
        raise Refused(f"{north} and {west} are not one latitude and one longitude. {EXAMPLE}")
    for angle, name, most in ((north, "latitude", 90), (west, "longitude", 180)):
        if angle.size > most:
            raise Refused(f"{angle} is not a {name}, which runs from 0 to {most}.")
        if angle.side and angle.sign and (angle.sign == "-") != (angle.side in "sw"):
            raise Refused(f"The sign and the letter disagree in {angle}. Give just one.")
    if not west.side and not west.sign:
        findings.append(note("The longitude had no sign, so I took it as west."))
    point = Point(
        -north.size if north.side == "s" or north.sign == "-" else north.size,
        west.size if west.side == "e" or west.sign == "+" else -west.size,
    )
    if not (14 <= point.latitude <= 72 and point.longitude <= -52):
        findings.append(warn(f"{point.ddm} is far from North America. Check it."))
    return point
