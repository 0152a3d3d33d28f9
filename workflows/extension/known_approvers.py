"""Finds the approvers whom a new request need not ask for."""

from collections.abc import Iterator

from standards import extensions
from standards.assignments import STANDARD_DAYS, ResourceKind, days
from standards.person_names import may_be_same, same_name
from workflows.assignments.api import Assignment
from workflows.core import directory
from workflows.core.approvals import Approver, standing
from workflows.core.forms.remembered import Known
from workflows.core.people import Membership, Person
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.extension import queries
from workflows.extension.model import Extension
from workflows.roster.api import parties_of

_EARLIER = "earlier extensions"
_COMMAND_LASTS = days(STANDARD_DAYS)  # after that, the incident probably has another IC


def known_approver(ctx: ReadContext, record: Record[Assignment], key: str) -> Known | None:
    """Return who last held a step for this resource or its incident, if they are in Slack."""
    if key in standing.ROLES:
        return None
    for approver, source in _candidates(ctx, record, key):
        if not approver:
            continue
        is_the_resource = may_be_same(approver.name, record.state.name)
        if not approver.user_id or (is_the_resource and key != extensions.RESOURCE.key):
            return None
        if directory.person(ctx, approver.user_id).standing is Membership.OUTSIDER:
            return None
        return Known(Person(approver.user_id, approver.name), source)
    return None


def _candidates(
    ctx: ReadContext, record: Record[Assignment], key: str
) -> Iterator[tuple[Approver | None, str]]:
    """Yield who may hold a step, and where that is known from. The most reliable comes first."""
    state = record.state
    if key in (extensions.NEED.key, extensions.IC.key, extensions.ADMINISTRATOR.key):
        yield _last_on_incident(ctx, record, key), _EARLIER
    yield state.signed_by.get(key), _EARLIER
    if key in (extensions.RESOURCE.key, extensions.SUPERVISOR.key):
        yield _last_for_person(ctx, state, key), _EARLIER
    if key == extensions.RESOURCE.key:
        yield _own_account(ctx, state), "the name in Slack"
    if state.resource.is_team:
        yield parties_of(ctx, record).get(key), "the roster"


def _last_on_incident(ctx: ReadContext, record: Record[Assignment], key: str) -> Approver | None:
    assert record.incident
    if key == extensions.IC.key and record.state.resource.is_team:
        return None  # a team has its own
    for earlier in queries.extensions_on(ctx, record.incident):
        if earlier.asked_on < ctx.today - _COMMAND_LASTS:
            return None
        approver = _holder(earlier, key)
        if approver and (key != extensions.NEED.key or _same_chief(earlier, record.state)):
            return approver
    return None


def _same_chief(earlier: Extension, state: Assignment) -> bool:
    """Return whether the IC confirmed that need, or the two resources work in one section."""
    chief = _holder(earlier, extensions.NEED.key)
    if chief == _holder(earlier, extensions.IC.key):
        return True
    other = earlier.before
    if state.resource is ResourceKind.PERSON:
        return bool(state.position) and state.position == other.position
    return state.resource is other.resource


def _last_for_person(ctx: ReadContext, state: Assignment, key: str) -> Approver | None:
    """Look at a person's other assignments. Two units may each have an Engine 611."""
    if state.resource is not ResourceKind.PERSON:
        return None
    for earlier in queries.extensions_for(ctx, state.name):
        units = {earlier.before.home_unit, state.home_unit} - {""}
        approver = _holder(earlier, key)
        if approver and len(units) < 2:
            return approver
    return None


def _own_account(ctx: ReadContext, state: Assignment) -> Approver | None:
    if state.resource is not ResourceKind.PERSON:
        return None
    namesakes = [one for one in directory.everyone(ctx) if same_name(one.name, state.name)]
    if len(namesakes) == 1:
        return Approver.of(namesakes[0])
    return None


def _holder(extension: Extension, key: str) -> Approver | None:
    """Return a step's approver, unless they named themselves."""
    step = extension.chain.step(key)
    if step and not extension.chain.is_self_named(step):
        return step.approver
    return None
