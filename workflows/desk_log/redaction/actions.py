"""Shows what a redaction will change, and then carries it out."""

from standards.phrases import counted
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.history import entry_line
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.desk_log.redaction import queries
from workflows.desk_log.redaction.forms import RedactionForm
from workflows.desk_log.redaction.plans import Plan, plan_for

_ACTION = "redacted personal data"
_MOST_LISTED = 10
_OUT_OF_REACH = [
    "• Files that are already uploaded, exported or emailed, and scans of signed forms",
    "• Backups made before now, and a PostgreSQL server's own logs and old data files",
    "• Thread replies and notices from a version of mobdesk without redaction, and reminders over "
    "30 days old",
    "• What people posted or shared themselves, my direct answers to them, and email or texts "
    "already sent",
]


def redact(ctx: Context, form: RedactionForm) -> Reply:
    plan = plan_for(ctx, form)
    ctx.confirm(*_preview(ctx, plan))
    reason = plan.phrases.blank_text(form.reason)
    touched = ctx.records.with_ids(plan.record_ids)
    centers = {ctx.center.unit, *(unit for record in touched for unit in record.centers)}
    queries.rewrite_log(ctx, plan.entries, f"{_ACTION} in {_extent(plan)}", reason)
    posts = queries.blank_messages(ctx, plan.phrases, centers, plan.spared_record_ids)
    changed = {record.id for record in plan.records}
    dropped = queries.drop_waiting_files(ctx, changed)
    queries.redraw_reminders(ctx, changed)
    for record in plan.records:
        ctx.save(record, _ACTION, reason)
    for record in touched:
        if record.id not in changed:
            ctx.log(record, _ACTION, reason)
    return _report(plan, posts, dropped)


def _extent(plan: Plan) -> str:
    entries = counted(len(plan.entries), "log entry", "log entries")
    if plan.records:
        return f"{entries} and {counted(len(plan.records), 'record')}"
    return entries


def _preview(ctx: ReadContext, plan: Plan) -> list[Block]:
    entries = list(plan.entries.values())[:_MOST_LISTED]
    blocks: list[Block] = [
        Para((Bold(f"This changes {_extent(plan)}."), " It cannot be undone.")),
        Lines([entry_line(entry, ctx.time(entry.at)) for entry in entries]),
        Lines([f"{record.type.noun}: {record.title}" for record in plan.records[:_MOST_LISTED]]),
    ]
    if max(len(plan.entries), len(plan.records)) > _MOST_LISTED:
        blocks.append(Small(f"Only the first {_MOST_LISTED} of each are listed."))
    return [*blocks, *_spared(plan)]


def _spared(plan: Plan) -> list[Block]:
    if not plan.spared:
        return []
    others = counted(len(plan.spared), "other entry", "other entries")
    return [
        Para(
            f"⚠️ The same words stay in {others}, written separately. To blank them there too, "
            "enter the words and leave Log entry blank."
        )
    ]


def _report(plan: Plan, posts: int, dropped: int) -> Reply:
    summary = f"Redacted in {_extent(plan)}."
    done = "Cards and later exports will not show it."
    if posts:
        done += f" I am editing {counted(posts, 'post')} in Slack."
    if dropped:
        done += f" I dropped {counted(dropped, 'unsent file')}; make a new copy from the card."
    blocks: list[Block] = [
        Para(("✅ ", Bold(summary), f" {done}")),
        *_spared(plan),
        Para(Bold("I cannot reach these copies. Look for them, or ask an admin for help:")),
        Lines(_OUT_OF_REACH),
    ]
    counts = {"entries": len(plan.entries), "records": len(plan.records), "posts": posts}
    return Reply(summary, blocks, counts)


REDACT = FormAction(
    "redact",
    "Redact",
    redact,
    form=RedactionForm,
    title="Redact personal data",
    submit="Preview",
    role=Role.COORDINATOR,
    previews=True,
    slow=True,
)
