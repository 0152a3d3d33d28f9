"""Checks that nobody signs out of order, or approves their own request."""

from datetime import datetime, timedelta

from standards.findings import Refused
from standards.person_names import may_be_same
from workflows.core.approvals.chain import Approver, Chain, Step
from workflows.core.context import Context
from workflows.core.forms.fields import check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para

_RECENT = timedelta(days=30)  # anything older is a typo, such as a time later today


def acting(ctx: ReadContext) -> Approver:
    return Approver(name=ctx.actor.name, user_id=ctx.actor.id)


def is_same(one: Approver, other: Approver) -> bool:
    return one.is_same(other)


def _subjects(chain: Chain) -> list[Approver]:
    named = [step.approver for step in chain.steps if step.own]
    known = [one for one in (chain.subject, *named, *chain.selves) if one]
    # Once the subject's account is known, a namesake with another account is someone else.
    accounts = [one for one in known if one.user_id]
    return accounts + [one for one in known if not any(map(one.is_same, accounts))]


def is_subject(chain: Chain, who: Approver) -> bool:
    return any(map(who.is_same, _subjects(chain)))


def _lookalike_subject(chain: Chain, who: Approver) -> Approver | None:
    unsure = (one for one in _subjects(chain) if not (one.user_id and who.user_id))
    return next((one for one in unsure if may_be_same(one.name, who.name)), None)


def check_may_sign(chain: Chain, step: Step, who: Approver, field: str | None = None) -> None:
    if not step.own and is_subject(chain, who):
        raise Refused(
            f"This is about {who.name}, who cannot also sign as {step.role}. Name someone else.",
            field=field,
        )
    subject = chain.subject
    if step.own and subject and subject.user_id and who.user_id not in (None, subject.user_id):
        raise Refused(f"Only {subject.name} can answer as {step.role}.", field=field)
    for other in chain.steps:
        if step.own and not other.own and other.approver and who.is_same(other.approver):
            text = f"{who.name} signs as {other.role}, so they cannot also answer as {step.role}."
            raise Refused(text, field=field)


def doubt_about(
    ctx: ReadContext, chain: Chain, step: Step, who: Approver, field: str | None
) -> str:
    """Refuse one who may not sign, and return a warning if the names leave that in doubt."""
    check_may_sign(chain, step, who, field)
    subject = chain.subject if step.own else _lookalike_subject(chain, who)
    if not subject:
        return ""
    if not step.own:
        doubt = f"{who.name} ({step.role}) looks like {subject.name}, who this request is for."
    elif who.is_same(subject) or may_be_same(who.name, subject.name):
        return ""
    else:
        doubt = f"{subject.name} must give this answer, and {who.name} looks like someone else."
    if who.user_id == ctx.actor.id:
        raise Refused(f"{doubt} Ask another dispatcher to name you.", field=field)
    return doubt


def check_choice(ctx: Context, chain: Chain, step: Step, who: Approver, field: str) -> str:
    """Check someone whom a dispatcher names. Return a note for the log if that took confirming."""
    doubt = doubt_about(ctx, chain, step, who, field)
    if not doubt:
        return ""
    ctx.confirm(Para(f"⚠️ {doubt} Confirm only if {only_if(step)}."))
    return f"{doubt} Confirmed that {only_if(step)}."


def only_if(step: Step) -> str:
    return "they are one person" if step.own else "they are two people"


def check_may_record(ctx: ReadContext, chain: Chain, step: Step) -> None:
    me = acting(ctx)
    if not step.own and (is_subject(chain, me) or _lookalike_subject(chain, me)):
        raise Refused(
            "This is about you, or someone with a similar name, so you cannot record its "
            "approvals. Ask another dispatcher."
        )


def check_recent(ctx: ReadContext, at: datetime, field: str) -> None:
    check_has_happened(ctx, at, field)
    if ctx.now - at > _RECENT:
        text = f"I read that as {ctx.time(at)}. Enter a recent time that has already passed."
        raise Refused(text, field=field)


def check_in_order(ctx: ReadContext, chain: Chain, step: Step, at: datetime) -> None:
    """Refuse an answer timed before an earlier step's. The same minute counts as after."""
    check_recent(ctx, at, "answered")
    earlier = chain.steps[: chain.steps.index(step)]
    bounds = [(one.decision.at, f"{one} approved") for one in earlier if one.decision]
    if step.voided_at:
        bounds.append((step.voided_at, "the change that voided the last approval"))
    if not bounds:
        return
    earliest, event = max(bounds)
    if at < earliest.replace(second=0, microsecond=0):
        raise Refused(
            f"{ctx.time(at)} is before {event}, {ctx.time(earliest)}. Approvals go in "
            "order: ask again, and enter that time.",
            field="answered",
        )
