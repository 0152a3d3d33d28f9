"""The questions that a clock asks."""

from collections.abc import Callable
from datetime import date, datetime
from typing import Annotated

from standards.clocks import RULES, Anchor
from standards.dates import Lean
from standards.identifiers import IncidentNumber
from workflows.clocks.model import CUSTOM
from workflows.core.fields import INCIDENT, INCIDENT_NAME, REQUEST
from workflows.core.forms import Ask, Asking, Form

INFRARED = "infrared"
_LABELS = {CUSTOM: "My own reminder", "entrapment": "Entrapment or fatality: call NICC now"}


def _clocks(asking: Asking) -> dict[str, str]:
    titles = {
        key: rule.title + " (Northern Rockies)" * rule.is_supplement for key, rule in RULES.items()
    }
    return _LABELS | titles | _LABELS


def _is(*keys: str) -> Callable[[Asking], bool]:
    return lambda asking: asking.values.get("clock") in keys


def _counts_from(anchor: Anchor) -> Callable[[Asking], bool]:
    return _is(*(key for key, rule in RULES.items() if rule.anchor is anchor))


def _coming(label: str, when: Callable[[Asking], bool]) -> Ask:
    return Ask(label, example="7/18 0800", lean=Lean.COMING, when=when, required=True)


class NewClock(Form):
    clock: Annotated[str, Ask("Clock", choices=_clocks, steers=True, required=True)] = CUSTOM
    what: Annotated[
        str, Ask("Remind the desk to", example="Call Lolo back", when=_is(CUSTOM), required=True)
    ] = ""
    due: Annotated[
        datetime | None,
        Ask("When", example="1500, or in 45m", lean=Lean.COMING, when=_is(CUSTOM), required=True),
    ] = None
    happened: Annotated[
        datetime | None,
        Ask(
            "When it happened or began",
            hint="Leave it blank for now.",
            lean=Lean.PAST,
            when=_counts_from(Anchor.HAPPENED),
        ),
    ] = None
    release: Annotated[datetime | None, _coming("Release", _counts_from(Anchor.RELEASE))] = None
    first_meal: Annotated[
        datetime | None, _coming("First meal", _counts_from(Anchor.FIRST_MEAL))
    ] = None
    needed: Annotated[datetime | None, _coming("Needed", _counts_from(Anchor.NEEDED))] = None
    night: Annotated[
        date | None,
        Ask("For the night of", hint="Leave it blank for the next.", when=_is(INFRARED)),
    ] = None
    repeat: Annotated[
        str,
        Ask(
            "Repeat",
            example="daily, weekly or every 2h",
            hint="Leave it blank for once.",
            when=_is(CUSTOM, INFRARED),
        ),
    ] = ""
    about: Annotated[str, Ask("Who or what it is about", most=100, when=_is(*RULES))] = ""
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST] = ""
    escalates: Annotated[bool, Ask("Call in the coordinators when it is due", when=_is(CUSTOM))] = (
        False
    )


class NewTime(Form):
    at: Annotated[datetime, Ask("New time", example="7/18 0800", lean=Lean.COMING)]
    reason: Annotated[str, Ask("Why")] = ""


class CorrectedTime(NewTime):
    at: Annotated[datetime, Ask("When it happened or began", lean=Lean.PAST)]


class Stop(Form):
    reason: Annotated[str, Ask("Why")] = ""
