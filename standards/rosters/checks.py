"""Checks a roster against its team's configuration, and says exactly what is wrong."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from standards.findings import Finding, Level, block, note, warn
from standards.phrases import counted, did_you_mean, listed
from standards.rosters import positions, slots
from standards.rosters.configurations import (
    ALL_IMTS,
    NEGOTIATION,
    SHOULD_BE_AGENCY,
    Configuration,
    PositionSlot,
)
from standards.rosters.members import (
    VACANT,
    Member,
    RosterEmployment,
    by_person,
    by_section,
    one_for_each_place,
)


class RosterVerdict(StrEnum):
    READY = "ready"
    NEEDS_APPROVAL = "needs-approval"
    SHORT = "short"


@dataclass
class RosterCheck:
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
    alternates: int = 0
    sharing: int = 0  # people beyond the first in each shared place

    @property
    def verdict(self) -> RosterVerdict:
        if self.faults:
            return RosterVerdict.SHORT
        if self.needs_approval:
            return RosterVerdict.NEEDS_APPROVAL
        return RosterVerdict.READY

    @property
    def headline(self) -> str:
        """The result in a few words: `76 counted, 1 over; no qualified PSCC`."""
        size = f"{self.counted} counted"
        if self.over:
            size += f", {self.over} over"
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


def check_roster(members: Sequence[Member], team: Configuration, approved: int = 0) -> RosterCheck:
    """Check a roster. `approved` is a size that is already approved, and replaces the maximum."""
    counting = [member for member in members if member.counts]
    places = one_for_each_place(counting)
    people = by_person(places)
    # Someone who is listed twice is counted once, and as qualified if either line says so.
    heads = [min(lines, key=lambda member: member.trainee) for lines in people]
    check = RosterCheck(
        team,
        counted=len(heads),
        qualified=sum(one.is_named and not one.trainee for one in heads),
        trainees=sum(one.is_named and one.trainee for one in heads),
        open=sum(not one.is_named for one in heads),
        not_counted=sum(one.is_named and not (one.on_team or one.alternate) for one in members),
        alternates=sum(one.is_named and one.alternate for one in members),
        sharing=len(counting) - len(places),
        sections={name: len(some) for name, some in by_section(heads).items()},
    )
    on_mob = _check_slots(check, people, members)
    _check_minimum(check, on_mob)
    _check_size(check, approved)
    if team.is_imt:
        _check_employment(check, [one for one in counting if one.is_named])
    if team.warrants:
        _check_warrants(check, heads)
    _check_typos(check, people, members)
    check.findings.sort(key=lambda finding: list(Level).index(finding.level))
    return check


def _check_slots(check: RosterCheck, people: list[list[Member]], members: Sequence[Member]) -> int:
    """Check the required positions, and return how many are allowably left to Fill on Mob."""
    team = check.team
    able = [lines for lines in people if lines[0].is_named or team.fill_on_mob]
    holders = slots.fill([*team.required, *team.expected], able)
    required = list(zip(team.required, holders, strict=False))
    for place, holder in required:
        if holder is None:
            check.unfilled.append(place.label)
            why = _why_unfilled(place, members, holders)
            check.findings.append(block(f"No qualified {place.label}.{why}", team.source))
    if check.unfilled:
        check.faults.append(f"no qualified {listed(check.unfilled, 'or')}")
    on_mob = [place.label for place, holder in required if holder and not holder.is_named]
    if on_mob:
        text = f"A required position should not be Fill on Mob: {listed(on_mob)}."
        check.depart(warn(text, team.source))
    expected = zip(team.expected, holders[len(required) :], strict=True)
    lacking = [place.label for place, holder in expected if holder is None]
    if lacking:
        check.depart(
            warn(
                f"This roster lacks positions that the full team has: {tallied(lacking)}.",
                team.source,
            )
        )
    codes = {member.position for lines in people for member in lines}
    lacking = [place.label for place in team.encouraged if codes.isdisjoint(place.codes)]
    if lacking:
        text = f"These positions are encouraged but are not on the roster: {', '.join(lacking)}."
        check.findings.append(note(text, team.source))
    return len(on_mob)


def _why_unfilled(
    place: PositionSlot, members: Sequence[Member], holders: list[Member | None]
) -> str:
    for one in (member for member in members if member.position in place.codes):
        if not one.is_named:
            return f" {one.role} is listed as {one.name}."
        if one.trainee:
            return f" {one.name} is a trainee."
        if one.alternate:
            return f" {one.name} is an alternate, and has not been called up."
        if not one.on_team:
            return f" {one.name} is listed as {one.assignment.lower()}, not on the team."
        for other in holders:
            if other and other != one and one.is_same_person(other):
                reason = f"{one.name} is the {other.position} already"
                return f" {reason}, and one person fills one place."
    older = positions.older_codes(place.label)
    veteran = next((member for member in members if member.position in older), None)
    if veteran:
        return (
            f" {veteran.name} is listed as {veteran.position}, and the older Type 1 and Type 2 "
            "codes do not count as complex."
        )
    if 1 < len(place.codes) < 7:
        return f" That is a {listed(place.codes, 'or')}."
    return ""


def _check_minimum(check: RosterCheck, on_mob: int) -> None:
    team = check.team
    lacking = team.minimum - check.qualified - on_mob
    if lacking > 0:
        gist = f"{check.qualified} qualified, {lacking} short of {team.minimum}"
        text = f"{check.qualified} qualified, and the minimum is {team.minimum}."
        if check.trainees:
            text += " Trainees do not count toward it."
            if check.open > on_mob:
                text += " Fill on Mob does not count either."
        if check.alternates:
            text += " Alternates count once they are called up."
        if check.sharing:
            text += " People who share a position fill one place."
        check.fault(gist, block(text, team.source))
    if check.trainees < team.trainees:
        text = f"The standard team has {counted(team.trainees, 'trainee')}."
        check.depart(warn(f"{text} This one has {check.trainees or 'none'}.", team.source))


def _check_size(check: RosterCheck, approved: int) -> None:
    team = check.team
    size = check.counted
    limit = max(team.maximum or 0, approved)
    if team.maximum and size > limit:
        check.over = size - limit
        check.needs_approval = True
        which = "maximum of" if limit == team.maximum else "approved"
        text = f"{size} counted is {check.over} over the {which} {limit}."
        text += " That needs written approval, attached in IROC."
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


def _check_employment(check: RosterCheck, team: list[Member]) -> None:
    qualified = [one for one in team if not one.trainee]
    outside = [one for one in team if one.employment not in (None, RosterEmployment.AGENCY)]
    commanders = [one for one in qualified if one.position == check.team.required[0].label]
    others = [one for one in outside if one.position in positions.COMMANDERS]
    if commanders and all(one in outside for one in commanders):
        text = f"The IC must be a current agency employee: {_employers(commanders)}."
        check.fault("the IC is not an agency employee", block(text, ALL_IMTS))
    elif others:
        text = f"The IC must be a current agency employee, which excludes {_employers(others)}."
        check.depart(warn(text, ALL_IMTS))
    finance = [one for one in qualified if one.position in SHOULD_BE_AGENCY]
    should = [one for one in finance if one in outside]
    if should:
        check.depart(warn(f"These should be agency employees: {_employers(should)}.", ALL_IMTS))
    unsaid = [one.position for one in (*commanders, *finance) if one.employment is None]
    if unsaid:
        are_agency = "are agency employees" if len(unsaid) > 1 else "is an agency employee"
        text = (
            f"The roster does not say whether the {listed(dict.fromkeys(unsaid))} {are_agency}. "
            "The IC must be one; the finance chief, PROC and COMP should be."
        )
        check.findings.append(warn(text, ALL_IMTS))
    hired = [one for one in team if one.trainee and one.employment is RosterEmployment.AD]
    if hired:
        text = f"Agency trainees should come before AD trainees, and this has {len(hired)} AD: "
        check.depart(warn(f"{text}{_first_few(map(str, hired))}.", NEGOTIATION))


def _check_warrants(check: RosterCheck, heads: list[Member]) -> None:
    team = check.team
    named = [one for one in heads if one.is_named and not one.trainee]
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


def _check_typos(check: RosterCheck, people: list[list[Member]], members: Sequence[Member]) -> None:
    """Point out repeated names, vacancies, unknown codes and lines that are not counted."""
    say = check.findings.append
    repeated = [lines for lines in people if len(lines) > 1]
    twice = [f"{lines[0].name} ({', '.join(m.role for m in lines[:4])})" for lines in repeated]
    if twice:
        text = f"Listed more than once, and counted once: {_first_few(twice)}."
        say(warn(f"{text} If they are two people, give each a home unit or a middle initial."))
    vacant = [one.role for one in members if one.name == VACANT and not one.alternate]
    if vacant:
        say(warn(f"No name, so not counted: {tallied(vacant)}. To count one, enter Fill on Mob."))
    codes = dict.fromkeys(member.position for member in members)
    unknown = [code for code in codes if not positions.is_known(code)]
    if unknown:
        text = f"I do not know {_first_few(unknown)} as a position, so I kept it as typed."
        if len(unknown) == 1:
            text += did_you_mean(unknown[0], positions.sections(), 2)
        say(warn(text))
    named = [one for one in members if one.is_named and not one.alternate]
    uncounted = [one.role for one in named if not one.on_team]
    if uncounted:
        text = f"Support and local unit personnel are not counted: {tallied(uncounted)}."
        say(note(text, check.team.source if check.team.maximum else None))


def _employers(members: Iterable[Member]) -> str:
    return _first_few(f"{one} ({one.employment})" for one in members)


def tallied(labels: Iterable[str]) -> str:
    """Labels as a list, with a count before each repeated one: `2 DIVS and GISS`."""
    return _first_few((f"{n} {one}" if n > 1 else one for one, n in Counter(labels).items()), 12)


def _first_few(names: Iterable[str], most: int = 6) -> str:
    every = list(names)
    if len(every) > most:
        return listed([*every[:most], f"{len(every) - most} more"])
    return listed(every)
