"""`mobdesk import` and `mobdesk export`."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._options import AsJson, CenterOption, Now, center_in, clock_at, protect_own_files
from bot.config import Environment, open_runtime
from bot.render.terminal import as_json, as_text
from standards.findings import Refused
from storage import bulk
from storage.files import TERMINAL as LIMITS
from workflows.core.context import Context
from workflows.core.files import (
    column_choices,
    export_engine,
    import_engine,
    import_reports,
    refused_rows,
)
from workflows.core.files.declarations import ExportScope, ImportPlan
from workflows.core.forms.reader import printable
from workflows.core.people import TERMINAL
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import joined

_SHOWN = 200  # lines of each list; --json has more


@contextmanager
def _open_context(center: str | None, now: str | None, *, writes: bool) -> Iterator[Context]:
    runtime = open_runtime(Environment(), clock_at(now))
    try:
        with runtime.context(center_in(runtime.settings, center), TERMINAL, writes=writes) as ctx:
            yield ctx
    finally:
        runtime.database.close()


def _read(file: Path) -> bytes:
    if str(file) == "-":
        return sys.stdin.buffer.read(LIMITS.size + 1)
    try:
        LIMITS.check_size(file.stat().st_size)
        with file.open("rb") as opened:
            return opened.read(LIMITS.size + 1)
    except OSError as error:
        raise Refused(f"{file} cannot be read: {error.strerror}.") from None


def _show_progress(text: str) -> None:
    """Print progress: on a screen as one line that is rewritten, elsewhere a line at a time."""
    if sys.stderr.isatty():
        print(f"\r{text:<50}\r", end="", file=sys.stderr, flush=True)
    elif text:
        print(text, file=sys.stderr, flush=True)


def _write(path: Path, content: bytes) -> None:
    protect_own_files(path)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise Refused(f"{path} cannot be written: {error.strerror}.") from None


def _write_refused_rows(plan: ImportPlan, path: Path | None) -> None:
    """Write them where they were asked for, or else under a name that is not taken."""
    file = refused_rows.as_file(plan)
    if path is None:
        path = Path(file.name)
        copies = 1
        while path.exists():
            copies += 1
            path = Path(file.name).with_stem(f"{Path(file.name).stem}-{copies}")
    _write(path, file.content)
    print(f"Wrote the refused rows to {path}.", file=sys.stderr)


def import_file(
    what: Annotated[
        str, typer.Argument(help="requests, rotation, incidents, units, positions, teams…")
    ],
    file: Annotated[
        Path,
        typer.Argument(help="CSV, TSV, xlsx, xls, JSON, GeoJSON or XML; - for standard input."),
    ],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Preview it, and save nothing.")
    ] = False,
    sheet: Annotated[str | None, typer.Option(help="The sheet to read, if several fit.")] = None,
    skip_refused: Annotated[
        bool, typer.Option("--skip-refused", help="Load the rest if some rows are refused.")
    ] = False,
    refused: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Where to write the refused rows and their reasons."),
    ] = None,
    center: CenterOption = None,
    json: AsJson = False,
    now: Now = None,
) -> None:
    """Load a file: all or nothing, unless you say --skip-refused."""
    source = "standard input" if str(file) == "-" else printable(file.name)
    gc.set_threshold(50_000)  # otherwise the collector walks a long report again and again
    if refused and refused.resolve() == file.resolve():
        raise Refused("--refused would overwrite the file that is being loaded. Name another.")
    with _open_context(center, now, writes=False) as ctx:
        importer = import_engine.importer_named(ctx.registry, what)
        remembered = list(column_choices.remembered(ctx, importer.name))
    with _open_context(center, now, writes=not dry_run) as ctx:
        ctx.progress = _show_progress
        plan = import_engine.make_plan(
            ctx,
            importer,
            _read(file),
            source,
            sheet=sheet,
            skip_refused=skip_refused,
            remembered=remembered,
        )
        if plan.reasons and (refused or (skip_refused and not dry_run)):
            _write_refused_rows(plan, refused)  # first, so that nothing is saved if it fails
        if not dry_run and not plan.is_blocked:
            bulk.enlarge_cache(ctx.db)
            import_engine.carry_out(ctx, importer, plan)
    _show_progress("")
    if plan.is_blocked:
        lines = [str(finding) for finding in import_reports.refusal(plan, _SHOWN).findings]
        if importer.rows_stand_alone and plan.changes_anything and not skip_refused:
            lines.append("To load the rest and get these rows back as a file, add --skip-refused.")
        refusal = Reply(joined(lines, "\n"), data=import_reports.data(plan), ok=False)
        if json:
            print(as_json(refusal, ctx.zone))
        elif dry_run:
            print(as_text(import_reports.preview(plan, _SHOWN)))
        raise Refused(as_text(refusal))
    reply = (
        import_reports.preview(plan, _SHOWN)
        if dry_run
        else import_reports.outcome(importer, plan, _SHOWN)
    )
    print(as_json(reply, ctx.zone) if json else as_text(reply))


def export(
    what: Annotated[
        str, typer.Argument(help="requests, log, deadlines, rotation, incident, teams…")
    ],
    number: Annotated[
        str | None, typer.Argument(metavar="[INCIDENT]", help="Only this incident.")
    ] = None,
    format: Annotated[
        str | None,
        typer.Option(help="csv, xlsx, json, ics or pdf. By default, --output's extension, or csv."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option(help="Write this file instead of standard output.")
    ] = None,
    incident: Annotated[str | None, typer.Option(help="The same as INCIDENT.")] = None,
    since: Annotated[
        str | None, typer.Option(metavar="TIME", help="Only from this time on.")
    ] = None,
    until: Annotated[str | None, typer.Option(metavar="TIME", help="Only up to this time.")] = None,
    open_only: Annotated[bool, typer.Option("--open", help="Only what is open.")] = False,
    center: CenterOption = None,
    now: Now = None,
) -> None:
    """Write a list, the log, a calendar or an incident's whole record."""
    with _open_context(center, now, writes=False) as ctx:
        exporter = export_engine.exporter_named(ctx.registry, what)
        incident = incident or number
        if output and not format:
            format = export_engine.FORMAT_WORDS.get(output.suffix[1:].lower())
        default = "csv" if exporter.sheet else exporter.formats[0]
        if what.lower() == export_engine.CALENDAR:
            default = "ics"
        chosen = (format or default).lower()
        if chosen in ("xlsx", "pdf") and not output and sys.stdout.isatty():
            raise Refused(f"That cannot be shown on a screen. Add --output {what}.{chosen}.")
        scope = ExportScope(
            export_engine.find_incident(ctx, incident) if incident else None,
            export_engine.read_since(ctx, since) if since else None,
            export_engine.read_until(ctx, until) if until else None,
            open_only,
        )
        file = export_engine.export(
            ctx, exporter, export_engine.FORMAT_WORDS.get(chosen, chosen), scope
        )
    if output is None:
        sys.stdout.buffer.write(file.content)
        return
    _write(output, file.content)
    written_as = Path(file.name).suffix
    if output.suffix.lower() == written_as:
        print(f"Wrote {output}.", file=sys.stderr)
    else:
        print(f"Wrote {output}, in {written_as[1:]} format.", file=sys.stderr)


def register(app: typer.Typer) -> None:
    app.command("import")(import_file)
    app.command()(export)
