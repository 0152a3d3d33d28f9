"""Records a signed paper form in one dialog, and keeps its scan."""

import re
from functools import partial
from typing import Annotated, Any

from pydantic import create_model

from standards.findings import Refused
from standards.person_names import same_name
from storage import scans
from workflows.core.actions import ActionOn, RecordAction, RecordFormAction
from workflows.core.approvals import signer_checks
from workflows.core.approvals.chain import Approver, Chain, Decision, Means, Step, Verdict
from workflows.core.approvals.engine import ApprovalEngine
from workflows.core.approvals.forms import PaperForm
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, FormContext, Upload, Values
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.ui.replies import Attachment, Para, Reply, Small

_MOST_SIGNERS = 12
_MOST_MEGABYTES = 20
_FILE_TYPES = {  # by how the file begins
    rb"(?s).{0,1024}%PDF-": "pdf",
    rb"\xff\xd8\xff": "jpg",
    rb"\x89PNG": "png",
    rb"II\*\x00|MM\x00\*": "tif",
    rb"(?s)....ftyp(?:hei|mif)": "heic",
}
_INTRO = Small("Enter each signer's name. Clear the name of anyone who has not signed yet.")


def paper_actions(engine: ApprovalEngine[S]) -> list[ActionOn[S]]:
    record_form = RecordFormAction[S, PaperForm](
        f"{engine.name}.paper",
        "Record signed form",
        partial(_record, engine),
        form=_form(engine),
        submit="Record it",
        prefill=partial(_prefill, engine),
        intro=lambda ctx, record: [_INTRO],
        when=lambda ctx, record: engine.chain_of(record).turn is not None,
        slow=True,
        more=not engine.often_on_paper,
    )
    get_scan = RecordAction[S](
        f"{engine.name}.scan",
        "Get signed form",
        partial(_send_scans, engine),
        when=lambda ctx, record: bool(_scan_ids(engine.chain_of(record))),
        writes=False,
        slow=True,
        more=True,
        any_version=True,
    )
    return [record_form, get_scan]


def _field(place: int) -> str:
    return f"signer_{place + 1}"


def _form(engine: ApprovalEngine[Any]) -> type[PaperForm]:
    """Return a `PaperForm` with a name field for each open step, labeled with its role."""

    def steps(form_ctx: FormContext) -> list[Step]:
        assert form_ctx.record
        return engine.chain_of(form_ctx.record).open_steps

    def ask(place: int) -> Ask:
        return Ask(
            "The signer's name",
            most=60,
            required=place == 0,
            when=lambda form_ctx: place < len(steps(form_ctx)),
            tailor=lambda form_ctx: Ask(steps(form_ctx)[place].role, most=60),
        )

    fields: dict[str, Any] = {
        _field(place): (Annotated[str, ask(place)], "") for place in range(_MOST_SIGNERS)
    }
    return create_model("ChainPaperForm", __base__=PaperForm, **fields)


def _prefill(engine: ApprovalEngine[S], ctx: ReadContext, record: Record[S]) -> Values:
    chain, turn = engine.turn_of(record)
    signer_checks.check_may_record(ctx, chain, turn)
    return {_field(place): step.approver_name for place, step in enumerate(chain.open_steps)}


def _record(engine: ApprovalEngine[S], ctx: Context, record: Record[S], form: PaperForm) -> Reply:
    scan = _read_scan(form.scan, f"signed-{engine.noun.replace(' ', '-')}-{record.id}")
    chain, turn = engine.turn_of(record)
    at = form.answered or ctx.now
    signer_checks.check_in_order(ctx, chain, turn, at)
    signers = _signers(chain, form)
    doubts = _check_signers(ctx, chain, signers)
    scan_id = scans.add(ctx.db, record.id, scan.name, scan.content)
    decisions = [
        Decision(
            verdict=Verdict.APPROVED,
            by=signer,
            at=at,
            means=Means.SIGNED,
            recorded_by=ctx.actor.name,
            recorder_id=ctx.actor.id,
            recorded_at=ctx.now,
            scan_id=scan_id,
        )
        for signer in signers
    ]
    reply = engine.decide_in_turn(ctx, record, decisions, doubts)
    if reply.ok:
        ctx.send_file(record, scan)
    return reply


def _read_scan(upload: Upload, stem: str) -> Attachment:
    content = upload.read()
    if len(content) > _MOST_MEGABYTES << 20:
        text = f"That file is over {_MOST_MEGABYTES} MB. Scan it at a lower resolution."
        raise Refused(text, field="scan")
    for start, extension in _FILE_TYPES.items():
        if re.match(start, content):
            return Attachment(f"{stem}.{extension}", content)
    raise Refused("That is not a PDF or a photo. Attach a scan of the signed form.", field="scan")


def _signers(chain: Chain, form: PaperForm) -> list[Approver]:
    """Return who signed each open step, up to the last that has a name."""
    names = [getattr(form, _field(place)) for place in range(_MOST_SIGNERS)]
    while not names[-1]:
        names.pop()
    signers = []
    for place, (step, name) in enumerate(zip(chain.open_steps, names, strict=False)):
        if not name:
            text = f"{step.role} must sign first. Enter the name, or clear the names below it."
            raise Refused(text, field=_field(place))
        if step.approver and same_name(step.approver.name, name):
            signers.append(step.approver)
        else:
            signers.append(Approver(name=name))
    return signers


def _check_signers(ctx: Context, chain: Chain, signers: list[Approver]) -> str:
    """Refuse anyone who may not sign. Return a note for the log of what took confirming."""
    trial = chain.model_copy(deep=True)
    signed = list(zip(trial.open_steps, signers, strict=False))
    for step, signer in signed:
        step.approver = signer
    doubts = []
    for place, (step, signer) in enumerate(signed):
        signer_checks.check_may_record(ctx, trial, step)
        doubt = signer_checks.doubt_about(ctx, trial, step, signer, _field(place))
        if doubt:
            doubts.append((doubt, signer_checks.only_if(step)))
    if doubts:
        ctx.confirm(*(Para(f"⚠️ {doubt} Confirm only if {fact}.") for doubt, fact in doubts))
    return " ".join(f"{doubt} Confirmed that {fact}." for doubt, fact in doubts)


def _scan_ids(chain: Chain) -> list[int]:
    decisions = [step.decision for step in chain.steps if step.decision]
    return sorted({decision.scan_id for decision in decisions if decision.scan_id})


def _send_scans(engine: ApprovalEngine[S], ctx: ReadContext, record: Record[S]) -> Reply:
    ids = _scan_ids(engine.chain_of(record))
    files = [Attachment(*scans.get(ctx.db, scan_id)) for scan_id in ids]
    return Reply(f"The signed form for {record.title}", files=files)
