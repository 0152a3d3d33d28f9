"""Making a request, changing it and withdrawing it."""

from typing import Any

from standards import extensions, limits
from standards.assignments import UNBROKEN, Resource, Tour
from standards.findings import Finding, Refused, block, warn
from standards.names import may_be_same
from workflows.core import cards, incidents
from workflows.core.approvals import Approver, Chain, Progress, signing
from workflows.core.approvals.chain import differences
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.forms import Form
from workflows.core.naming import request_title
from workflows.core.parts import Values
from workflows.core.people import Person
from workflows.core.records import Record
from workflows.core.replies import Block, Lines, Para, Reply, Small, show_findings
from workflows.core.text import Bold
from workflows.extension.card import dates, last_day
from workflows.extension.days import read_days
from workflows.extension.model import Assignment
from workflows.extension.moving import check_move, move
from workflows.extension.requests import card, chains
from workflows.extension.requests.forms import NewExtension, NewOrder, Terms
from workflows.extension.requests.model import (
    EXTENSION,
    REASSIGNMENT,
    Extension,
    Reassignment,
    Request,
)
from workflows.extension.whereabouts import Event, save


def _tour_asked(desk: Desk, now: Tour, form: Terms) -> Tour:
    off = read_days(desk, form.days_off, now.first_day, field="days_off")
    if form.last_day:
        if form.last_day <= now.last_day:
            text = f"The last work day is {desk.date(now.last_day)} already. Give a later one."
            raise Refused(text, field="last_day")
        tour = now.until(form.last_day, off, desk.today)
        if form.added not in (None, added := tour.work_days - now.work_days):
            text = f"That last day adds {added} work days, not {form.added}. Give one of the two."
            raise Refused(text, field="last_day")
        if added < 1:
            text = "With the days off that it brings, that adds no work day. Give a later one."
            raise Refused(block(text, extensions.EXTENSION, "last_day"))
        return tour
    if not form.added:
        raise Refused("Give the work days to add, or the new last work day.", field="added")
    return now.extended(form.added, off, desk.today)


def _doubts(desk: Desk, state: Extension) -> list[Finding]:
    found = []
    if state.before.last_day < desk.today:
        text = f"The approved days ended {desk.date(state.before.last_day)}, so this is late."
        found.append(warn(text, limits.ASSIGNMENT_DAYS.source))
    if past := [d for d in state.days_off if d <= desk.today and d not in state.before.days_off]:
        found.append(warn(f"Send this only if {dates(desk, past)} really went unworked."))
    return found


def _check_people(desk: Desk, state: Request) -> list[Finding]:
    """Nobody signs for themselves. A name that is only alike is for the dispatcher to judge."""
    found, name = [], state.before.name
    for step in sorted(state.chain.steps, key=lambda step: step.own):
        if not (who := step.approver):
            continue
        signing.check_may_sign(state.chain, step, who, step.key)
        if state.before.resource is not Resource.PERSON or step.own == may_be_same(who.name, name):
            continue
        doubt = f"{who.name} looks like {name}, whom this is about."
        if step.own:
            found.append(warn(f"{who.name} would concur as {name}. Is that the same person?"))
        elif who.user_id == desk.actor.id:
            raise Refused(f"{doubt} Ask another dispatcher to name you.", field=step.key)
        else:
            found.append(warn(f"{doubt} Confirm only if they are two people."))
    return found


def _lay_out(desk: Desk, request: Record[Any], form: Form) -> list[Block]:
    """Build the chain with the people picked, and say who is asked, in what order."""
    chain: Chain = request.state.chain
    chain.follow(chains.approvals_of(request).needs(desk, request), desk.now, desk.zone)
    for step in chain.steps:
        step.approver = Approver.of(getattr(form, step.key, None)) or step.approver
    lines = [
        (
            f"{number}. ",
            Bold(step.role),
            f" · {step.approver.name}" if step.approver else "",
            ", by direct message" if step.user_id else " · the desk records the answer",
        )
        for number, step in enumerate(chain.steps, 1)
    ]
    return [Lines(lines), *show_findings(_check_people(desk, request.state))]


def _about(desk: Desk, record: Record[Assignment]) -> dict[str, Any]:
    """What every request starts with. A team is nobody's self: its IC signs for it."""
    state = record.state
    return {
        "assignment_id": record.id,
        "before": state.model_copy(deep=True),
        "asked_on": desk.today,
        "chain": Chain(subject=None if state.resource.is_team else Approver(name=state.name)),
    }


def _send(desk: Desk, record: Record[Assignment], request: Record[Any], action: str) -> Reply:
    chains.approvals_of(request).send(desk, request, action)
    record.state.asking = request.id
    save(desk, record, Event.CHANGED, action)
    return cards.started(desk, request, "Sent", [("Status", request.standing)])


def _terms(desk: Desk, before: Assignment, form: Terms) -> dict[str, Any]:
    tour = _tour_asked(desk, before.approved, form)
    grounds = [ground for ground in extensions.Ground if ground in form.grounds]
    said = {"grounds": grounds, "why": form.why, "exception": form.exception}
    return {"length": tour.length, "days_off": tour.days_off, **said}


def ask_to_extend(desk: Desk, record: Record[Assignment], form: NewExtension) -> Reply:
    state = Extension(**_about(desk, record), **_terms(desk, record.state, form))
    request = Record(desk.catalog.kinds[EXTENSION], state, None, record.incident, record.request)
    chain = _lay_out(desk, request, form)
    desk.confirm(*card.extension_preview(desk, state), *chain, *show_findings(_doubts(desk, state)))
    return _send(desk, record, request, f"asked to extend it to {last_day(desk, state.tour)}")


def _in_words(desk: Desk, state: Extension) -> dict[str, str]:
    days = {"Last day": desk.date(state.tour.last_day), "Days off": dates(desk, state.days_off)}
    return days | card.reasons(state)


def change_extension(desk: Desk, request: Record[Extension], form: Terms) -> None:
    was = request.state
    shorter = form.last_day and was.tour.number(form.last_day) <= UNBROKEN
    if shorter and form.days_off == terms_asked(desk, request)["days_off"]:
        form = form.model_copy(update={"days_off": ""})  # the form filled them in, not the person
    state = was.model_copy(update=_terms(desk, was.before, form), deep=True)
    if not (changes := differences(_in_words(desk, was), _in_words(desk, state))):
        raise Refused("Nothing is different. Change something, or close this form.")
    state.asked_on = desk.today
    request.state, trial = state, state.chain.model_copy(deep=True)
    trial.follow(chains.EXTENDING.needs(desk, request), desk.now, desk.zone)
    signed = {step.key for step in was.chain.steps if step.is_approved}
    again = [step.role for step in trial.steps if step.key in signed and not step.is_approved]
    cost = [Para(f"⚠️ To be asked again: {', '.join(again)}.")] * bool(again)
    desk.confirm(*card.extension_preview(desk, state), *show_findings(_doubts(desk, state)), *cost)
    if state.chain.progress is Progress.SENT_BACK:
        chains.EXTENDING.send(desk, request, "changed it and sent it again", changes)
    else:
        chains.EXTENDING.save(desk, request, "changed it", changes)


def reassign(desk: Desk, record: Record[Assignment], form: NewOrder) -> Reply | None:
    """Day 1 stays. During an extension, the resource and the supervisor must concur first."""
    state, number = record.state, form.request or None
    incident = incidents.enter(desk, form.incident, form.incident_name)
    check_move(desk, record, incident, number)
    chains.drop_request(desk, state, f"the resource is being reassigned to {incident}")
    if not extensions.reassignment_signers(state.resource, state.approved):
        directed = chains.directions(desk, state)
        desk.warnings += extensions.check_team_reassignment(state.resource, directed)
        state.mission = form.mission
        move(desk, record, incident, number, form.why)
        return None
    moves_on = form.moves_on or desk.today
    if not desk.today <= moves_on <= state.last_day:
        text = f"They must concur first, so give a day from today to {desk.date(state.last_day)}."
        raise Refused(block(text, extensions.SINGLE, "moves_on"))
    asked = Reassignment(
        **_about(desk, record), leaves=request_title(record), moves_on=moves_on, why=form.why
    )
    request = Record(desk.catalog.kinds[REASSIGNMENT], asked, None, incident, number)
    desk.confirm(*card.reassignment_terms(desk, asked), *_lay_out(desk, request, form))
    return _send(desk, record, request, f"asked to reassign it to {incident}")


def withdraw(desk: Desk, request: Record[Any], form: Reason) -> None:
    chains.withdraw(desk, request, form.reason)
    assignment = desk.records.get(request.state.assignment_id)
    assignment.state.asking = None
    save(desk, assignment, Event.CHANGED, f"withdrew the {request.kind.name}", form.reason)


def last_approvers(desk: Desk, record: Record[Assignment]) -> Values:
    signed = record.state.signed_by.items()
    return {key: Person(who.user_id, who.name) for key, who in signed if who.user_id}


def room_left(desk: Desk, record: Record[Assignment]) -> list[Block]:
    tour = record.state.approved
    left = limits.MOST_ADDED_DAYS.value - tour.added
    return [
        Small(f"The last work day is {last_day(desk, tour)}. Up to {left} work days can be added.")
    ]


def terms_asked(desk: Desk, request: Record[Extension]) -> Values:
    state = request.state
    return {
        "grounds": [ground.value for ground in state.grounds],
        "last_day": desk.date(state.tour.last_day),
        "days_off": ", ".join(map(desk.date, state.days_off)),
        "why": state.why,
        "exception": state.exception,
    }
