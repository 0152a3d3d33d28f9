"""Finds national resources in log entries, since a shift briefing must cover their movement."""

import re

from standards.sources import job_aid

SOURCE = job_aid("Information Needed for Shift Briefing")

_NAMES = re.compile(
    r"""(?ix)\b(?:
    cimts? | nimo | area\ command | buying\ teams? | buyt
    | hot\ ?shots? | ihcs? | crw1 | type\ 1\ crews?
    | v?lats?(?![\ /]*(?:\d|lon)) | (?:large\ )?air\ ?tankers? | maffs | scoopers? | t-\d{2,3}
    | asm\d? | lead\ ?planes? | smoke\ ?jumpers? | jumpers? | smkj | rappell?ers?
    | he[12][slr]? | (?:type\ |t)[12]\ heli\w* | uas | infrared | nirops | sirn
    | large\ transport | nicc\ jet | caterers? | mfsu | showers?(?=\ (?:unit|facilit))
    | iraws | niicd | starter\ (?:system|kit) | 4390 | national\ resources?
    )\b"""
)


def mentions_national_resource(text: str) -> bool:
    return bool(_NAMES.search(text))
