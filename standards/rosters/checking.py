"""The one checker. It holds a roster to its team's configuration and says exactly what is amiss."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache

from standards.findings import Finding, Level, block, note, warn
from standards.rosters import places, positions
from standards.rosters.members import VACANT, Employment, Member, by_person, by_section
from standards.rosters.teams import ALL_IMTS, NEGOTIATION, SHOULD_BE_AGENCY, Configuration, Place
from standards.spelling import counted, did_you_mean, listed


class Verdict(StrEnum):
    READY = "ready"
    NEEDS_APPROVAL = "needs-approval"
    SHORT = "short"


@dataclass
class Check:
    team: Configuration
    counted: int  # toward the maximum
    qualified: int  # toward the minimum
    trainees: int
    open: int  # counted, and still Fill on Mob
    not_counted: int  # support and local unit personnel
    sections: dict[str, int]
    findings: list[Finding] = field(default_factory=list)
    over: int = 0
    needs_approval: bool = False
    faults: list[str] = field(default_factory=list)  # each block, in a few words
    unfilled: list[str] = field(default_factory=list)  # the required places that nobody holds
    departures: list[Finding] = field(default_factory=list)  # from a "should": they need a reason

    @property
    def verdict(self) -> Verdict:
        if self.faults:
            return Verdict.SHORT
        return Verdict.NEEDS_APPROVAL if self.needs_approval else Verdict.READY

    @property
    def headline(self) -> str:
        """`76 counted, 1 over; no qualified PSCC`."""
        size = f"{self.counted} counted" + (f", {self.over} over" if self.over else "")
        return "; ".join([size, *self.faults])

    @property
    def blocks(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level is Level.BLOCK]

    def fault(self, gist: str, finding: Finding) -> None:
        self.faults.append(gist)
        self.findings.append(finding)

    def depart(self, finding: Finding) -> None:
        self.departures.append(finding)
        self.findings.append(finding)


def check_roster(members: Sequence[Member], team: Configuration, approved: int = 0) -> Check:
    """`approved` is a size that has its approval already, and so takes the maximum's place."""
    return _checked(tuple(members), team, approved)


@lru_cache(maxsize=32)  # drawing one card asks many times, so callers must not change the answer
def _checked(members: tuple[Member, ...], team: Configuration, approved: int) -> Check:
    people = by_person(member for member in members if member.counts)
    # Someone who is listed twice is counted once, and as qualified if either line says so.
    heads = [min(lines, key=lambda member: member.trainee) for lines in people]
    check = Check(
        team,
        counted=len(heads),
        qualified=sum(one.is_named and not one.trainee for one in heads),
        trainees=sum(one.is_named and one.trainee for one in heads),
        open=sum(not one.is_named for one in heads),
        not_counted=sum(one.is_named and not one.on_team for one in members),
        sections={name: len(some) for name, some in by_section(heads).items()},
    )
    stand_ins = _check_places(check, people, members)
    _check_minimum(check, stand_ins)
    _check_size(check, approved)
    if team.is_imt:
        _check_employment(check, [one for lines in people for one in lines if one.is_named])
    if team.warrants:
        _check_warrants(check, heads)
    _check_lines(check, people, members)
    check.findings.sort(key=lambda finding: list(Level).index(finding.level))
    return check


def _check_places(check: Check, people: list[list[Member]], members: Sequence[Member]) -> int:
    """Gives the number of required places that are rightly left to Fill on Mob."""
    team = check.team
    able = [lines for lines in people if lines[0].is_named or team.fill_on_mob]
    holders = places.fill([*team.required, *team.expected], able)
    required = list(zip(team.required, holders, strict=False))
    for place, holder in required:
        if holder is None:
            check.unfilled.append(place.label)
            why = _why_unfilled(place, members, holders)
            check.findings.append(block(f"No qualified {place.label}.{why}", team.source))
    if check.unfilled:
        check.faults.append(f"no qualified {listed(check.unfilled, 'or')}")
    if stand_ins := [place.label for place, holder in required if holder and not holder.is_named]:
        text = f"A required position should not be Fill on Mob: {listed(stand_ins)}."
        check.depart(warn(text, team.source))
    expected = zip(team.expected, holders[len(required) :], strict=True)
    if lacking := [place.label for place, holder in expected if holder is None]:
        check.depart(warn(f"The full team also has: {tallied(lacking)}.", team.source))
    codes = {member.position for lines in people for member in lines}
    if lacking := [place.label for place in team.encouraged if codes.isdisjoint(place.codes)]:
        check.findings.append(note(f"Encouraged, and not here: {', '.join(lacking)}.", team.source))
    return len(stand_ins)


def _why_unfilled(place: Place, members: Sequence[Member], holders: list[Member | None]) -> str:
    for one in (member for member in members if member.position in place.codes):
        if not one.is_named:
            return f" {one.role} is listed as {one.name}."
        if one.trainee:
            return f" {one.name} is a trainee."
        if not one.on_team:
            return f" {one.name} is listed as {one.assignment.lower()}, not on the team."
        if other := next((h for h in holders if h and h != one and one.is_same_person(h)), None):
            return f" {one.name} is the {other.position} already, and one person fills one place."
    older = positions.older_codes(place.label)
    if veteran := next((member for member in members if member.position in older), None):
        return (
            f" {veteran.name} is listed as {veteran.position}, and the older Type 1 and Type 2 "
            "codes do not count as complex."
        )
    return f" That is a {listed(place.codes, 'or')}." if 1 < len(place.codes) < 7 else ""


def _check_minimum(check: Check, stand_ins: int) -> None:
    team = check.team
    lacking = team.minimum - check.qualified - stand_ins
    if lacking > 0:
        aside = " Trainees do not count toward it." if check.trainees else ""
        aside += " Nor does Fill on Mob." if aside and check.open > stand_ins else ""
        gist = f"{check.qualified} qualified, {lacking} short of {team.minimum}"
        text = f"{check.qualified} qualified, and the minimum is {team.minimum}.{aside}"
        check.fault(gist, block(text, team.source))
    if check.trainees < team.trainees:
        text = f"The standard team has {counted(team.trainees, 'trainee')}."
        check.depart(warn(f"{text} This one has {check.trainees or 'none'}.", team.source))


def _check_size(check: Check, approved: int) -> None:
    team, size = check.team, check.counted
    if team.maximum and size > (limit := max(team.maximum, approved)):
        check.over, check.needs_approval = size - limit, True
        text = (
            f"{size} counted is {check.over} over the "
            f"{'maximum of' if limit == team.maximum else 'approved'} {limit}. "
            "That needs written approval, attached in IROC."
        )
        check.depart(warn(text, team.source))
    elif team.always_attached and not approved:
        text = "Every all-hazard roster is negotiated with ESF #4 and attached in IROC."
        check.findings.append(note(text, team.source))
    least, most = team.usual or (0, size)
    if size > most:
        text = f"{size} counted is {size - most} more than the standard team of {most}."
        check.depart(warn(text, team.source))
    if size < least and team.fewer_needs and not 0 < approved <= size:
        check.needs_approval = True
        text = f"{size} counted is below the standard {least}. That needs {team.fewer_needs}."
        check.depart(warn(text, team.source))


def _check_employment(check: Check, team: list[Member]) -> None:
    qualified = [one for one in team if not one.trainee]
    outside = [one for one in team if one.employment not in (None, Employment.AGENCY)]
    commanders = [one for one in qualified if one.position == check.team.required[0].label]
    if commanders and all(one in outside for one in commanders):
        text = f"The IC must be a current agency employee: {_employed(commanders)}."
        check.fault("the IC is not an agency employee", block(text, ALL_IMTS))
    elif others := [one for one in outside if one.position in positions.COMMANDERS]:
        text = f"Only a current agency employee may be the IC, so not: {_employed(others)}."
        check.depart(warn(text, ALL_IMTS))
    stewards = [one for one in qualified if one.position in SHOULD_BE_AGENCY]
    if should := [one for one in stewards if one in outside]:
        check.depart(warn(f"These should be agency employees: {_employed(should)}.", ALL_IMTS))
    if unsaid := [one.position for one in (*commanders, *stewards) if one.employment is None]:
        text = (
            f"The roster does not say whether the {listed(dict.fromkeys(unsaid))} "
            f"{'are agency employees' if len(unsaid) > 1 else 'is an agency employee'}. "
            "The IC must be one; the finance chief, PROC and COMP should be."
        )
        check.findings.append(warn(text, ALL_IMTS))
    if hired := [one for one in team if one.trainee and one.employment is Employment.AD]:
        text = f"Agency trainees should come before AD trainees, and this has {len(hired)} AD: "
        check.depart(warn(f"{text}{_some(map(str, hired))}.", NEGOTIATION))


def _check_warrants(check: Check, heads: list[Member]) -> None:
    team, named = check.team, [one for one in heads if one.is_named and not one.trainee]
    officers = sum(bool(one.warrant) or one.position == "CONO" for one in named)
    if officers >= team.warrants:
        return
    must = f"The team must have {counted(team.warrants, 'contracting officer')}"
    if all(one.warrant is None for one in heads):
        text = f"{must}, and the roster shows {officers or 'none'}. Mark them in a Warrant column."
        check.findings.append(warn(text, team.source))
    else:
        gist = f"{officers} of {counted(team.warrants, 'contracting officer')}"
        check.fault(gist, block(f"{must}, and it has {officers or 'none'}.", team.source))


def _check_lines(check: Check, people: list[list[Member]], members: Sequence[Member]) -> None:
    """What may be a slip in the list itself."""
    say = check.findings.append
    twice = [f"{ls[0].name} ({', '.join(m.role for m in ls[:4])})" for ls in people if ls[1:]]
    if twice:
        text = f"Listed more than once, and counted once: {_some(twice)}."
        say(warn(f"{text} If they are two people, give each a home unit or a middle initial."))
    if vacant := [one.role for one in members if one.name == VACANT]:
        say(warn(f"No name, so not counted: {tallied(vacant)}. Write Fill on Mob to count one."))
    strange = [c for c in dict.fromkeys(m.position for m in members) if not positions.is_known(c)]
    if strange:
        hint = did_you_mean(strange[0], positions.sections(), 2) if len(strange) == 1 else ""
        say(warn(f"I do not know {_some(strange)} as a position, and kept it as typed.{hint}"))
    if beside := [one.role for one in members if one.is_named and not one.on_team]:
        text = f"Support and local unit personnel are not counted: {tallied(beside)}."
        say(note(text, check.team.source if check.team.maximum else None))


def _employed(members: Iterable[Member]) -> str:
    return _some(f"{one} ({one.employment})" for one in members)


def tallied(labels: Iterable[str]) -> str:
    return _some((f"{n} {one}" if n > 1 else one for one, n in Counter(labels).items()), 12)


def _some(names: Iterable[str], most: int = 6) -> str:
    every = list(names)
    return listed([*every[:most], *([f"{len(every) - most} more"] if every[most:] else [])])
