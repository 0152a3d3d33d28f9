"""Works out what a redaction will change, without changing anything."""

from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError
from pydantic_core import to_json

from standards.findings import Refused
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.desk_log.redaction import queries
from workflows.desk_log.redaction.forms import RedactionForm
from workflows.desk_log.redaction.model import BLANK, SHORTEST, Phrases, whole_note
from workflows.desk_log.redaction.queries import Entry

_MOST_CHANGED = 200  # entries and records. More means that the words are everyday ones


@dataclass(frozen=True)
class Plan:
    phrases: Phrases
    entries: dict[int, Entry]  # by number, as they will read
    records: list[Record[Any]]  # with their new states, not yet saved
    spared: list[Entry]  # those that have the same words, but were written separately

    @property
    def record_ids(self) -> set[int]:
        """The records whose state or history changes."""
        logged = {entry.record_id for entry in self.entries.values() if entry.record_id}
        return logged | {record.id for record in self.records}

    @property
    def spared_record_ids(self) -> set[int]:
        return {entry.record_id for entry in self.spared if entry.record_id} - self.record_ids


def plan_for(ctx: ReadContext, form: RedactionForm) -> Plan:
    number, picked = _picked_entry(ctx, form)
    phrases = _phrases(ctx, form, picked)
    holding = queries.entries_holding(ctx, phrases)
    if picked and form.words and number not in holding:
        raise Refused("That entry does not have those words. Check them.", field="words")
    plan = Plan(phrases, {}, [], [])
    for other_number, entry in holding.items():
        if picked and not _is_copy(entry, picked):
            plan.spared.append(entry)
            continue
        action, note = map(phrases.blank_text, (entry.action, entry.note))
        plan.entries[other_number] = replace(entry, action=action, note=note)
    if picked and not form.words:
        plan.entries[number] = replace(plan.entries.get(number, picked), note=BLANK)
    spared_ids = plan.spared_record_ids
    for record in queries.records_that_may_hold(ctx, phrases):
        if record.id not in spared_ids and _blank_state(record, phrases):
            plan.records.append(record)
    _check(plan, form)
    return plan


def _picked_entry(ctx: ReadContext, form: RedactionForm) -> tuple[int, Entry | None]:
    if not form.entry:
        return 0, None
    digits = form.entry.removeprefix("#")
    if digits.isdecimal() and len(digits) < 10:
        entry = queries.entry_numbered(ctx, int(digits))
        if entry:
            return int(digits), entry
    raise Refused(f"That is not an entry in the log of {ctx.center}. Choose one.", field="entry")


def _phrases(ctx: ReadContext, form: RedactionForm, picked: Entry | None) -> Phrases:
    if form.words:
        lines = [line.strip() for line in form.words.splitlines() if line.strip()]
        if min(map(len, lines)) < SHORTEST:
            text = f"Enter at least {SHORTEST} characters in each phrase. Add the word beside it."
            raise Refused(text, field="words")
        return Phrases(lines)
    if not picked:
        raise Refused("Choose an entry, or enter the words to blank.", field="words")
    if picked.note in ("", BLANK):
        raise Refused("That entry has no note left to blank.", field="entry")
    records = ctx.records.with_ids([picked.record_id] if picked.record_id else [])
    return whole_note(picked.note, [record.state.model_dump() for record in records])


def _is_copy(entry: Entry, picked: Entry) -> bool:
    """Return whether an entry is on the same record as the picked one, or came of the same act."""
    if picked.record_id and entry.record_id == picked.record_id:
        return True
    if not (picked.record_id or entry.record_id):
        return entry == picked
    return (entry.at, entry.actor_id) == (picked.at, picked.actor_id)


def _blank_state(record: Record[Any], phrases: Phrases) -> bool:
    """Blank the text in a record's state, and return whether it held any."""
    before = record.state.model_dump()
    after = phrases.blank(before)
    if after == before:
        return False
    try:
        record.state = record.type.state.model_validate_json(to_json(after))
    except ValidationError:
        text = f"{record.title} needs those words. Enter a longer phrase."
        raise Refused(text, field="words") from None
    return True


def _check(plan: Plan, form: RedactionForm) -> None:
    count = len(plan.entries) + len(plan.records)
    if not count:
        text = "No log entry or record has those words. Check their spelling."
        raise Refused(text, field="words")
    if count > _MOST_CHANGED:
        text = f"Those words are in {count:,} entries and records. Enter a longer phrase."
        raise Refused(text, field="words")
    if form.words and plan.phrases.blank_text(form.reason) != form.reason:
        raise Refused("The reason stays in the log, so leave those words out.", field="reason")
