"""The approvers who are the same from one order to the next, remembered for each center."""

from typing import Annotated

from standards.findings import Refused
from storage import key_value
from workflows.core.actions import FormAction
from workflows.core.approvals.chain import Approver, Chain, Step
from workflows.core.approvals.forms import BY_NAME, IN_SLACK
from workflows.core.approvals.signer_checks import acting
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.forms.definition import Ask, Form
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold

# By step key. A step with one of these keys is the same office on any chain.
ROLES = {"nmac": "NMAC", "gmac": "GMAC", "nicc": "NICC", "gacc": "GACC", "gatr": "GATR"}


def approver_for(ctx: ReadContext, key: str) -> Approver | None:
    return _stored(ctx, key)[0]


def _stored(ctx: ReadContext, key: str) -> tuple[Approver | None, bool]:
    """Return a role's standing approver, and whether they named themselves."""
    stored = key in ROLES and key_value.get(ctx.db, ctx.center.unit, f"approver {key}")
    if not stored:
        return None, False
    return Approver(**stored["approver"]), stored["self_named"]


def _keep(ctx: ReadContext, key: str, approver: Approver | None) -> None:
    stored = {}
    if approver:
        stored = {"approver": approver.model_dump(), "self_named": approver.is_same(acting(ctx))}
    key_value.keep(ctx.db, ctx.center.unit, f"approver {key}", stored)


def fill_in(ctx: ReadContext, chain: Chain, step: Step) -> None:
    """Give a step that nobody holds to its standing approver, unless the chain is about them."""
    approver, named_themselves = _stored(ctx, step.key)
    if step.approver or not approver or (chain.subject and chain.subject.is_same(approver)):
        return
    step.approver = approver
    if named_themselves:
        chain.note_self_naming(approver)


def remember_first(ctx: Context, chain: Chain, before: Chain) -> None:
    """Keep whoever is first named for a standing role, unless they named themselves."""
    for step in chain.steps:
        old = before.step(step.key)
        is_newly_named = not (before.sender and old and old.approver == step.approver)
        if step.key not in ROLES or not step.approver or step.decision or not is_newly_named:
            continue
        if not approver_for(ctx, step.key) and not chain.is_self_named(step):
            _keep(ctx, step.key, step.approver)


class StandingApproverForm(Form):
    role: Annotated[str, Ask("Role", choices=lambda form_ctx: ROLES)]
    person: Annotated[Person | None, IN_SLACK] = None
    name: Annotated[str, BY_NAME] = ""


def show(ctx: Context, text: str = "") -> Reply:
    if text:
        raise Refused("Type /mob approvers alone, and then choose Change.")
    names = {}
    for key, role in ROLES.items():
        approver = approver_for(ctx, key)
        names[role] = approver.name if approver else None
    title = f"Standing approvers at {ctx.center}"
    blocks: list[Block] = [
        Para(Bold(title)),
        Facts([(role, name or "Nobody yet") for role, name in names.items()]),
        Small("New requests go to these people. The first person named for a role is remembered."),
        Controls([CHANGE.button()]),
    ]
    return Reply(title, blocks, {"approvers": names})


def change(ctx: Context, form: StandingApproverForm) -> Reply:
    if form.person and form.name:
        raise Refused("Choose someone in Slack or type a name, but not both.", field="name")
    approver = Approver.of(form.person, form.name)
    _keep(ctx, form.role, approver)
    name = approver.name if approver else "nobody"
    ctx.log(None, f"named {name} as the standing approver for {ROLES[form.role]}")
    return show(ctx)


CHANGE = FormAction(
    "approvers.change",
    "Change",
    change,
    form=StandingApproverForm,
    title="Standing approver",
    intro=lambda ctx: [Small("Leave both names blank to clear it. Open requests do not change.")],
)
COMMAND = Command(
    "approvers",
    "Show or change who answers for NMAC and other standing roles",
    show,
    examples=["approvers"],
    needs_center=True,
)
