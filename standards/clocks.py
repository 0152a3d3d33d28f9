"""The deadlines that the standards set, other than UTF and the manifest, as one table."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from enum import StrEnum
from typing import Any

from standards import figures as f
from standards.findings import Finding, block
from standards.limits import Limit
from standards.phrases import counted
from standards.sources import Document, Source, national
from standards.times import show_duration


class Anchor(StrEnum):
    """What a clock counts from."""

    HAPPENED = "happened"
    RELEASE = "release"
    FIRST_MEAL = "first_meal"
    NEEDED = "needed"
    HOUR = "hour"  # an hour of the day, Mountain time


@dataclass(frozen=True)
class Duty:
    """One thing that is due. Its limit is elapsed time, calendar days or an hour of the day."""

    what: str
    limit: Limit[Any]
    todo: str
    before: bool = False
    done: str = "Done"  # its button's label, different for each duty of a clock
    escalates: bool = True  # false where the text only asks, or says should

    def due(self, anchor: datetime, zone: tzinfo) -> datetime:
        amount = self.limit.value
        sign = -1 if self.before else 1
        if isinstance(amount, int):
            return (anchor.astimezone(zone) + timedelta(days=sign * amount)).astimezone(UTC)
        if isinstance(amount, timedelta):
            return anchor + sign * amount
        return anchor

    @property
    def when(self) -> str:
        amount = self.limit.value
        if isinstance(amount, time):
            return f"{amount:%H%M} Mountain"
        if not amount:
            return "immediately"
        span = counted(amount, "day") if isinstance(amount, int) else show_duration(amount)
        if self.before:
            return f"{span} before"
        return f"{span} after"


@dataclass(frozen=True)
class ClockRule:
    key: str
    title: str
    words: str  # other ways to type it, between commas
    anchor: Anchor
    counts_from: str
    duties: tuple[Duty, ...]
    every_days: int = 0
    weekday: int | None = None
    first: str = ""  # an urgent instruction, shown before anything else

    @property
    def source(self) -> Source:
        return self.duties[0].limit.source

    @property
    def is_supplement(self) -> bool:
        return self.source.document is Document.NORTHERN_ROCKIES

    @property
    def phrases(self) -> list[str]:
        return [self.key.replace("-", " "), *filter(None, self.words.split(", "))]


CALL_NICC = "Call NICC now. Report an entrapment or fatality immediately, before any paperwork."
_SUBMIT_209 = "Submit the ICS-209 in the SIT/209 application."

# fmt: off
RULES = {rule.key: rule for rule in (
    ClockRule("entrapment", "Entrapment or fatality",
         "fatality, entrapment or fatality, shelter deployment, burnover, lodd",
         Anchor.HAPPENED, "It happened", (
        Duty("Call to NICC", Limit(timedelta(), f.ENTRAPMENT_REPORT.source), CALL_NICC,
             done="NICC told"),
        Duty("Initial report", f.ENTRAPMENT_REPORT, "Email the Fatality and Entrapment Initial "
             "Report to the NICC Coordinator on Duty, even if incomplete.", done="Report sent"),
    ), first=CALL_NICC),
    ClockRule("surge", "Surge package request", "surge package, surge package request, nsp",
         Anchor.HAPPENED, "Notice received", (
        Duty("Request to NMAC", f.SURGE_REQUEST, "Send the written request, with your strategy "
             "for the package, through your NMAC liaison."),
    )),
    ClockRule("caterer-release", "Caterer or shower release",
         "shower release, showers release, release caterer, release shower, caterer demob, "
         "shower demob, shower, showers", Anchor.RELEASE, "Release", (
        Duty("Notice to the GACC", f.CATERER_RELEASE_NOTICE, "Notify the GACC of the release.",
             before=True, done="GACC told"),
        Duty("Release in IROC", f.CATERER_RELEASE_IN_IROC, "Enter the release in IROC.",
             done="In IROC"),
    )),
    ClockRule("caterer-order", "Caterer order", "order caterer, first meal, caterer first meal",
         Anchor.FIRST_MEAL, "First meal", (
        Duty("Order to NICC", f.CATERER_ORDER_LEAD, "Place the order with NICC. The first meal "
             "is dinner.", before=True),
    )),
    ClockRule("large-transport", "Large transport for demobilization",
         "jet, nicc jet, large transport demob", Anchor.NEEDED, "Flight", (
        Duty("Request to NICC", f.LARGE_TRANSPORT_LEAD, "Request the flight from NICC, with "
             "passengers and weights for each destination.", before=True),
    )),
    ClockRule("tower", "Temporary tower", "temporary tower, temp tower", Anchor.NEEDED, "Needed", (
        Duty("Tower order", f.TEMPORARY_TOWER_LEAD, "Place the aircraft order. This lead time "
             "is desirable, not required.", before=True, escalates=False),
    )),
    ClockRule("infrared", "Infrared (NIROPS) request", "ir, nirops, ir flight, ir request, "
         "infrared request", Anchor.HOUR, "", (
        Duty("Infrared request", f.INFRARED_REQUEST_BY, "Submit both the IROC order (SIRN) and "
             "the request in the IAA Hub."),
    )),
    ClockRule("safecom", "SAFECOM for a non-approved aircraft", "", Anchor.HAPPENED,
              "Use approved", (
        Duty("SAFECOM", f.SAFECOM_WITHIN, "The line officer who approved the emergency use "
             "files the SAFECOM."),
    )),
    ClockRule("209", "Daily ICS-209", "ics 209, ics209, 209 daily, daily 209, ics 209 daily",
         Anchor.HOUR, "", (Duty("ICS-209", f.ICS209_BY, _SUBMIT_209),), every_days=1),
    ClockRule("209-weekly", "Weekly ICS-209", "weekly 209, ics 209 weekly, ics209 weekly",
         Anchor.HOUR, "", (Duty("ICS-209", f.ICS209_BY, _SUBMIT_209),),
         every_days=7, weekday=f.ICS209_WEEKDAY.value),
    ClockRule("209-final", "Final ICS-209", "final 209, ics 209 final, 209 contained",
         Anchor.HOUR, "", (
        Duty("Final ICS-209", f.ICS209_BY, "The fire is contained. Submit the final ICS-209."),
    )),
    ClockRule("sit-report", "Situation report", "sitrep, sit rep, situation report",
         Anchor.HOUR, "", (
        Duty("Situation report", f.SITUATION_REPORT_BY, "Submit the day's report in the SIT/209 "
             "application, before NICC collects them."),
    ), every_days=1),
    ClockRule("scooper", "Scooper managed remotely", "single engine scooper, fire boss",
         Anchor.HAPPENED, "Began", (
        Duty("Manager on site", f.SCOOPER_MANAGED_REMOTELY, "Its SEMG or ATBM must be where the "
             "aircraft operates. It cannot be managed remotely any longer."),
    )),
    ClockRule("advisory", "Fuels advisory", "fuels advisory, fuel advisory", Anchor.HAPPENED,
              "Issued", (
        Duty("Advisory expires", f.FUELS_ADVISORY_DAYS, "If conditions continue, have a new "
             "advisory issued.", escalates=False),
    )),
    ClockRule("fast-report", "FAST report", "fast", Anchor.HAPPENED, "Review ended", (
        Duty("FAST report", f.FAST_REPORT_DAYS, "Send it to the area's coordinating group, with "
             "a copy to the FFAST chair.", escalates=False),
    )),
    ClockRule("209-nr", "Daily ICS-209 to NRCC", "nr 209", Anchor.HOUR, "", (
        Duty("ICS-209", f.NR_ICS209_BY, "Submit the ICS-209, with a copy to NRCC."),
    ), every_days=1),
    ClockRule("commit", "National resource committed", "committed, commitment, national resource, "
         "national resource committed", Anchor.HAPPENED, "Committed", (
        Duty("Notice to NRCC", f.NR_COMMITMENT_NOTICE, "Notify NRCC by phone, email or message."),
    )),
    ClockRule("planned-release", "Planned release", "release notice", Anchor.RELEASE, "Release", (
        Duty("Notice to NRCC", f.NR_RELEASE_NOTICE, "Notify NRCC of the release.", before=True),
    )),
    ClockRule("overhead-list", "List of reassignable overhead",
              "reassignable, reassignable overhead, "
         "overhead release", Anchor.RELEASE, "Release", (
        Duty("List to NRCC", f.NR_REASSIGNABLE_LIST_LEAD, "Send NRCC the list, with each "
             "person's qualifications and days out.", before=True),
    )),
    ClockRule("flown-crew", "Release of a crew that was flown in", "flown crew release",
         Anchor.RELEASE, "Release", (
        Duty("Notice to NRCC", f.NR_FLOWN_CREW_NOTICE_DAYS, "Notify NRCC of the release. It asks "
             "for this much notice for an out-of-area crew.", before=True, escalates=False),
    )),
    ClockRule("lend-lease", "Lend/lease", "lend, lease, lendlease", Anchor.HAPPENED, "Lent", (
        Duty("Lend/lease ends", f.NR_LEND_LEASE_DAYS, "Return the resource, or reassign it in "
             "IROC."),
    )),
)}
# fmt: on

ICS209_CLOCKS = ("209", "209-nr", "209-weekly", "209-final")  # an incident is on one at a time

_AIRCRAFT = r"\b(?:aircraft|helicopter|helo|air attack|tanker|pilot|n\d{1,5}[a-z]{0,2})\b"
_FLIGHT_FOLLOWING = re.compile(
    r"(?i)flight[ -]?follow|\baff\b|overdue (?:aircraft|helicopter)|^ff\b"
    rf"|(?=.*\b(?:check[ -]?ins?|ops normal|position report)\b).*{_AIRCRAFT}"
)
_AS_OFTEN_AS_A_CHECK_IN = timedelta(hours=1)


def check_not_flight_following(what: str, every: timedelta | None = None) -> list[Finding]:
    often = every and every <= _AS_OFTEN_AS_A_CHECK_IN
    if not (_FLIGHT_FOLLOWING.search(what) or (often and re.search(_AIRCRAFT, what.lower()))):
        return []
    text = (
        "mobdesk runs no timer for flight following. Lives depend on it, and a Slack message can "
        "be late or missed. Use AFF or radio check-ins at a staffed desk."
    )
    return [block(text, national(50, "Flight Following Management"))]
