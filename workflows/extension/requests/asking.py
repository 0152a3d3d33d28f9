"""Asking for an extension, and changing what was asked."""

from typing import Any

from standards import extensions, limits
from standards.assignments import MOST_UNBROKEN_DAYS, AssignmentPeriod
from standards.findings import Finding, Refused, block, warn
from workflows.assignments.model import Assignment
from workflows.core.approvals import Progress
from workflows.core.approvals.chain import differences
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para, Reply, Small, show_findings
from workflows.extension.card import dates, last_day
from workflows.extension.days import read_days
from workflows.extension.requests import card, chains
from workflows.extension.requests.forms import NewExtension, Terms
from workflows.extension.requests.model import (
    Extension,
)
from workflows.extension.requests.sending import about, lay_out, send


def _tour_asked(ctx: ReadContext, now: AssignmentPeriod, form: Terms) -> AssignmentPeriod:
    off = read_days(ctx, form.days_off, now.first_day, field="days_off")
    if form.last_day:
        if form.last_day <= now.last_day:
            text = f"The last work day is {ctx.date(now.last_day)} already. Give a later one."
            raise Refused(text, field="last_day")
        tour = now.until(form.last_day, off, ctx.today)
        if form.added not in (None, added := tour.work_days - now.work_days):
            text = f"That date adds {added} work days, not {form.added}. Give one of the two."
            raise Refused(text, field="last_day")
        if added < 1:
            text = "With the days off that it brings, that adds no work day. Give a later one."
            raise Refused(block(text, extensions.EXTENSION, "last_day"))
        return tour
    if not form.added:
        raise Refused("Give the work days to add, or the new last work day.", field="added")
    return now.extended(form.added, off, ctx.today)


def _doubts(ctx: ReadContext, state: Extension) -> list[Finding]:
    found = []
    if state.before.last_day < ctx.today:
        text = f"The approved days ended {ctx.date(state.before.last_day)}, so this is late."
        found.append(warn(text, limits.ASSIGNMENT_DAYS.source))
    if past := [d for d in state.days_off if d <= ctx.today and d not in state.before.days_off]:
        found.append(warn(f"Send this only if {dates(ctx, past)} really went unworked."))
    return found


def _terms(ctx: ReadContext, before: Assignment, form: Terms) -> dict[str, Any]:
    tour = _tour_asked(ctx, before.approved, form)
    grounds = [ground for ground in extensions.ExtensionReason if ground in form.grounds]
    said = {"grounds": grounds, "why": form.why, "exception": form.exception}
    return {"length": tour.length, "days_off": tour.days_off, **said}


def ask_to_extend(ctx: Context, record: Record[Assignment], form: NewExtension) -> Reply:
    state = Extension(**about(ctx, record), **_terms(ctx, record.state, form))
    request = ctx.records.new(state, None, record.incident, record.request)
    chain = lay_out(ctx, request, form)
    ctx.confirm(*card.extension_preview(ctx, state), *chain, *show_findings(_doubts(ctx, state)))
    return send(ctx, record, request, f"asked to extend it to {last_day(ctx, state.tour)}")


def _in_words(ctx: ReadContext, state: Extension) -> dict[str, str]:
    days = {
        "Last work day": ctx.date(state.tour.last_day),
        "Days off": dates(ctx, state.days_off),
    }
    return days | card.reasons(state)


def change_extension(ctx: Context, request: Record[Extension], form: Terms) -> None:
    was = request.state
    shorter = form.last_day and was.tour.number(form.last_day) <= MOST_UNBROKEN_DAYS
    if shorter and form.days_off == terms_asked(ctx, request)["days_off"]:
        form = form.model_copy(update={"days_off": ""})  # the form filled them in, not the person
    state = was.model_copy(update=_terms(ctx, was.before, form), deep=True)
    if not (changes := differences(_in_words(ctx, was), _in_words(ctx, state))):
        raise Refused("Nothing is different. Change something, or close this form.")
    state.asked_on = ctx.today
    request.state, trial = state, state.chain.model_copy(deep=True)
    trial.follow(chains.EXTENDING.needs(ctx, request), ctx.now, ctx.zone)
    signed = {step.key for step in was.chain.steps if step.is_approved}
    again = [step.role for step in trial.steps if step.key in signed and not step.is_approved]
    cost = [Para(f"⚠️ To be asked again: {', '.join(again)}.")] if again else []
    ctx.confirm(*card.extension_preview(ctx, state), *show_findings(_doubts(ctx, state)), *cost)
    if state.chain.progress is Progress.SENT_BACK:
        chains.EXTENDING.send(ctx, request, "changed it and sent it again", changes)
    else:
        chains.EXTENDING.save(ctx, request, "changed it", changes)


def room_left(ctx: ReadContext, record: Record[Assignment]) -> list[Block]:
    tour = record.state.approved
    left = limits.MOST_ADDED_DAYS.value - tour.added
    return [
        Small(f"The last work day is {last_day(ctx, tour)}. Up to {left} work days can be added.")
    ]


def terms_asked(ctx: ReadContext, request: Record[Extension]) -> Values:
    state = request.state
    return {
        "grounds": [ground.value for ground in state.grounds],
        "last_day": ctx.date(state.tour.last_day),
        "days_off": ", ".join(map(ctx.date, state.days_off)),
        "why": state.why,
        "exception": state.exception,
    }
