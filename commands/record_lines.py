"""Answers a line that names a record, by number or by name, and perhaps one of its actions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from rapidfuzz.distance import OSA

from commands import queries, sentences
from commands.record_phrases import ActionWords, RecordLine, action_words
from standards.findings import Refused, quoted
from standards.identifiers import match_incident
from standards.phrases import nearest
from standards.text_folding import fold
from workflows.core.actions import Action, OpenForm, Outcome, actions_on
from workflows.core.common_actions import OPEN, open_menu, several_button
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import Invocation
from workflows.core.parsing.kinds import REQUEST_SHAPE, REQUESTS, read_requests
from workflows.core.parsing.reader import DidYouMean
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout, State
from workflows.core.ui import cards
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Para,
    RefusedWithOffer,
    Reply,
    line_button,
)
from workflows.core.ui.text import Bold, Text
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests import api as requests
from workflows.requests.api import Request, RequestRecord

_MOST_OFFERED = 10
_LONGEST_NAME = 5  # words
_LONGEST_POSITION = 2  # words, as in HECM (T)
_TOO_COMMON_FOR_A_NAME = re.compile(r"crew|team|engine|hotshots?|ihc|order|fire|report|\d+|.")
_OPENS_A_QUESTION = re.compile(r"(?i)(?:was|were|has|have|did|will|should)\b")
# These change which requests are meant, or whether any is, so they cannot be taken as a reason.
_NO_REASON = re.compile(
    rf"(?i)^(?:no|not|not yet|(?:and |also )?(?:{REQUESTS.shape})(?: too)?)\W*$"
    rf"|\b(?:except|excluding|but|not)(?: for)? {REQUEST_SHAPE}|^(?:except|thru|through) \d"
)
_NOT_SO = re.compile(
    r"(?i)n't\b|\b(?:no|not|never|isnt|wasnt|hasnt|wont|will|may|might|maybe|almost|probably)\b"
)
_STARTS_A_REASON = re.compile(r"(?i)\s*[,:;]\s*|\s+because\s+|\s+-\s+")


class WriteNeeded(Exception):
    """A line that began as a lookup is about a center's records, and must be run as a write."""


def answer(ctx: Context, command: Command | None, text: str) -> Outcome:
    """Return the answer to a line about a record, or None if it is some other kind of line.

    `text` is what follows the command, if there is one.
    """
    state = command.acts_on if command else State
    if not state:
        return None
    words = action_words(ctx.registry, state)
    line = words.divide(text)
    if not line:
        return None
    if command and not (line.numbers and line.phrase):
        return None
    if command and len(line.after.split()) > _LONGEST_POSITION:
        return None
    reading = _Reading(ctx, words, line, command.name if command else "", text)
    if line.numbers:
        return reading.by_number()
    return reading.by_name()


@dataclass(frozen=True)
class _Reading:
    """One line, and the search for the records and the action that it means."""

    ctx: Context
    words: ActionWords
    line: RecordLine
    command_name: str
    text: str

    @property
    def _is_question(self) -> bool:
        """A question never changes a record. "Can fill O-12" only starts like one."""
        if self.text.endswith("?") or _OPENS_A_QUESTION.match(self.text):
            return True
        opening = self.text.removeprefix(self.line.phrase).partition(self.line.numbers or "\n")[0]
        return sentences.asks_something(opening)

    @property
    def _starts_with_a_mistyped_command(self) -> bool:
        """Return whether a near command comes ahead of the incident, as in `uft moose O-12`."""
        word, _, rest = self.line.before.partition(" ")
        commands = self.ctx.registry.named(Command)
        if self.command_name or not any(OSA.distance(word.lower(), name) == 1 for name in commands):
            return False
        return bool(match_incident(rest) or (rest and _incident_or_none(self.ctx, rest)))

    def by_number(self) -> Outcome:
        ctx, line = self.ctx, self.line
        numbers = read_requests(line.numbers)
        only_looks = self._is_question or not line.phrase
        try:
            incident = self._incident()
        except Refused:
            if self._is_question or (only_looks and numbers[0].startswith("S")):
                return None  # as in "who needs S-130"
            if self._starts_with_a_mistyped_command:
                return None
            raise
        found = queries.records_numbered(ctx, numbers, incident)
        found = [one for one in found if one.type in self.words.types and not _is_void(one)]
        if not found and only_looks and (self._is_question or numbers[0].startswith("S")):
            return None
        found = self._fitting_the_words_after(found, incident)
        if not only_looks:
            found = [one for one in found if self._action(one)] or found
        if not found:
            raise self._none_found(numbers, incident)
        groups = self._likeliest_incidents(found, numbers)
        if len(groups) > 1:
            return self._which_incident(groups, numbers, only_looks=only_looks)
        if only_looks:
            return _show(ctx, sorted(groups[0], key=lambda one: numbers.index(one.request or "")))
        return self._act_on_numbers(groups[0], numbers)

    def _incident(self) -> Incident | None:
        typed = self.line.before
        if not typed:
            return None
        number = incidents.read(self.ctx, typed)
        if number.typed_name:
            raise Refused(f"I did not understand {quoted(number.typed_name)}, so I did nothing.")
        incident = incidents.known(self.ctx, number)
        if not incident:
            raise self._none_found(read_requests(self.line.numbers), number)
        return incident

    def _fitting_the_words_after(
        self, found: list[Record[Any]], incident: Incident | None
    ) -> list[Record[Any]]:
        """Keep those with this position, name or incident. "O-12 not filled" fits none."""
        typed = self.line.after
        if not (typed and found):
            return found
        fitting = [one for one in found if fold(typed) in _descriptions(one)]
        misfits = {one.request for one in found} - {one.request for one in fitting}
        if not misfits:
            return fitting
        named = None
        if not incident:
            named = _incident_or_none(self.ctx, typed)
        if named:
            return [one for one in found if one.incident and one.incident.id == named.id]
        near = self.words.near_phrase(typed)
        if near and not self.line.phrase:
            message = f"I did not understand {quoted(typed)}. Did you mean {near}?"
            raise DidYouMean(message, typed, {near.capitalize(): near})
        message = f"I did not understand {quoted(typed)}, so I did nothing."
        advice = "Leave it out, or use a button on the card."
        if _NOT_SO.search(typed):  # without these words, the line would say the opposite
            advice = "Mark a request only once it has happened. Until then, use /mob log."
        if len(found) == 1:
            raise RefusedAbout(found[0], f"{message} {advice}")
        raise Refused(f"{message} {advice}")

    def _none_found(self, numbers: list[str], incident: object) -> Refused:
        named = requests.in_brief(numbers)
        message = f"No open request is numbered {named}. Check the number, or start its clock."
        if incident:
            message = f"{named} on {incident} has no clock here. Check the number."
        if self.line.phrase:
            return RefusedWithOffer(message, line_button("Look for it", f"find {numbers[0]}"))
        if self.line.after:
            message = f"I do not know {named} on that incident. To start its clock, type utf first."
        return RefusedWithOffer(message, line_button("Start the clock", f"utf {self.text[:500]}"))

    def _likeliest_incidents(
        self, found: list[Record[Any]], numbers: list[str]
    ) -> list[list[Record[Any]]]:
        """Group the records by incident. Keep those where all are open, or else any is."""
        groups: dict[int, list[Record[Any]]] = {}
        for record in found:
            assert record.incident
            groups.setdefault(record.incident.id, []).append(record)

        def rank(group: list[Record[Any]]) -> tuple[bool, bool]:
            live = {one.request for one in group if one.state.is_open or self._is_undone(one)}
            return len(live) == len(numbers), bool(live)

        best = max(map(rank, groups.values()))
        return [group for group in groups.values() if rank(group) == best]

    def _is_undone(self, record: Record[Any]) -> bool:
        """Return whether the line undoes this record, which may then be one that has ended."""
        return self.line.phrase.lower() == "undo" and self._is_legal(record)

    def _action(self, record: Record[Any]) -> Action | None:
        """Return the action that the phrase means here: a legal one, with a form for a reason."""
        actions = actions_on(self.ctx.registry, record.type)
        meant = [actions[name] for name in self.words.names(record.type.name, self.line.phrase)]
        takes_words = bool(self.line.rest and self.line.numbers)

        def fit(action: Action) -> tuple[bool, bool]:
            return cards.is_legal(self.ctx, record, action), bool(action.form) == takes_words

        return max(meant, key=fit, default=None)

    def _is_legal(self, record: Record[Any]) -> bool:
        action = self._action(record)
        return action is not None and cards.is_legal(self.ctx, record, action)

    def _act_on_numbers(self, found: list[Record[Any]], numbers: list[str]) -> Outcome:
        rest = self.line.rest
        takes_a_number = self.line.phrase.lower().startswith(("renumber", "reorder", "should be"))
        if _NO_REASON.search(rest) and not takes_a_number:
            raise Refused(
                f"I did not understand {quoted(rest)}, so I did nothing. "
                "Type all the numbers first, then what to do, then the reason."
            )
        second = self.words.divide(rest)
        if (
            second
            and second.numbers
            and second.phrase
            and rest.startswith(second.numbers)
            and not second.after
        ):
            raise Refused(f"{quoted(rest)} looks like a second change. Type it on its own line.")
        if len(numbers) == 1:
            legal = list(filter(self._is_legal, found))
            first = min(legal or found, key=_request_first)
            if len(legal) > 1 and not isinstance(first.state, RequestRecord):
                return self._which_record(legal, f"Which {numbers[0]}?")
            return self._act(first, rest)
        if not self.ctx.writes:
            raise WriteNeeded
        best_first = sorted(found, key=lambda one: (_request_first(one), not self._is_legal(one)))
        by_number = {one.request: one for one in reversed(best_first)}
        records = [by_number[number] for number in numbers if number in by_number]
        missing = [number for number in numbers if number not in by_number]
        action = next(filter(None, map(self._action, records)), OPEN)
        self.ctx.require(action.role)
        return requests.mark_several(self.ctx, records, action.name, rest, missing)

    def _act(self, record: Record[Any], rest: str, *, confirm: bool = False) -> Outcome:
        ctx = self.ctx
        action = self._action(record)
        if not action:
            message = f"{quoted(self.line.phrase)} does not apply to {record.title}."
            raise RefusedAbout(record, message)
        ctx.require(action.role)
        if action.writes and not ctx.writes:
            raise WriteNeeded
        invocation = Invocation.aimed_by(ctx, record.press(action.name))
        # A line may place a request where the card has no such button.
        if action.name != requests.PLACE_WITH.name:
            invocation.check_current(record.version)
        if confirm:
            return OpenForm(invocation.press, invocation.values_from(rest))
        was = record.status_label
        return invocation.run_typed(rest) or _done(ctx, ctx.records.get(record.id), was)

    def by_name(self) -> Outcome:
        """Act only on a whole name or a last name. For any less, offer the record's button."""
        if self._is_question:
            return None
        typed, *reason = _STARTS_A_REASON.split(self.line.rest.rstrip("."), maxsplit=1)
        words = fold(typed).split()
        if not words or all(map(_TOO_COMMON_FOR_A_NAME.fullmatch, words[:_LONGEST_NAME])):
            return None
        typed_words = typed.split()
        for count in range(min(len(typed_words), _LONGEST_NAME), 0, -1):
            name = fold(" ".join(typed_words[:count]))
            following = " ".join([*typed_words[count:], *reason])
            found = self._named(name)
            sure = [one for one in found if _is_whole_or_last_name(name, one)]
            if following and not (sure and self.line.phrase):
                continue
            if len(found) == 1 and not self.line.phrase:
                return _show(self.ctx, found)
            if len(found) == 1 and sure:
                # With no comma, the words after a name may not be meant as a reason.
                is_unclear = count < len(typed_words) and not re.match(
                    r"(?i)\d|today$|yesterday$|tomorrow$", following
                )
                return self._act(sure[0], following, confirm=is_unclear)
            if found:
                return self._which_record(found, f"Which do you mean by {quoted(name)}?")
        return self._offer_near_names(typed) if len(words) <= 2 else None

    def _named(self, name: str) -> list[Record[Any]]:
        if not name:
            return []
        found = queries.open_records_about(self.ctx, name)
        found = [one for one in found if set(name.split()) <= set(_name_words(one))]
        if not self.line.phrase:
            return found
        able = list(filter(self._action, found))
        return list(filter(self._is_legal, able)) or able

    def _offer_near_names(self, typed: str) -> Reply | None:
        known = {word for name in queries.subjects(self.ctx) for word in fold(name).split()}
        near = nearest(fold(typed).split()[-1], sorted(known), cutoff=80)
        near = [word for word in near if not _TOO_COMMON_FOR_A_NAME.fullmatch(word)]
        found = {one.id: one for word in near for one in self._named(word)}
        if not found:
            return None
        question = f"Nothing open has the name {quoted(typed)}. Did you mean one of these?"
        return self._which_record(list(found.values()), question)

    def _which_record(self, found: list[Record[Any]], question: str) -> Reply:
        offers = []
        for record in found:
            action = self._action(record) if self._is_legal(record) else None
            offers.append((record, record.button(action or OPEN)))
        return _choices(self.ctx, question, offers, changes=bool(self.line.phrase))

    def _which_incident(
        self, groups: list[list[Record[Any]]], numbers: list[str], *, only_looks: bool
    ) -> Reply:
        """Offer the line again with each incident in it, so that its reason is kept."""
        line = self.line
        offers = []
        for group in groups:
            record = min(group, key=_request_first)
            assert record.incident
            parts = [record.incident.number.in_full, line.numbers]
            label = "Open"
            if not only_looks:
                action = self._action(record)
                label = action.label if action else label
                parts = [self.command_name, *parts, line.phrase, line.rest[:1000]]
            offers.append((record, line_button(label, " ".join(parts).strip())))
        question = f"Which {requests.in_brief(numbers)}? It is on {len(groups)} incidents."
        return _choices(self.ctx, question, offers, changes=not only_looks)


def _is_void(record: Record[Any]) -> bool:
    return isinstance(record.state, RequestRecord) and bool(record.state.voided)


def _request_first(record: Record[Any]) -> tuple[bool, bool, bool]:
    """Sort a number's clock or name request first, then its orders, then the rest."""
    state = record.state
    return not isinstance(state, RequestRecord), not record.key, not isinstance(state, Request)


def _name_words(record: Record[Any]) -> list[str]:
    return fold(record.state.subject or "").split()


def _is_whole_or_last_name(name: str, record: Record[Any]) -> bool:
    words = _name_words(record)
    if sorted(name.split()) == sorted(words):
        return True
    last = words[0] if "," in record.state.subject else words[-1]
    return name == last and not _TOO_COMMON_FOR_A_NAME.fullmatch(name)


def _descriptions(record: Record[Any]) -> set[str]:
    position = getattr(record.state, "position", "")
    return {fold(position), " ".join(_name_words(record)), *_name_words(record)[-1:]} - {""}


def _incident_or_none(ctx: ReadContext, typed: str) -> Incident | None:
    try:
        number = incidents.read(ctx, typed)
    except Refused:
        return None
    return None if number.typed_name else incidents.known(ctx, number)


def _show(ctx: ReadContext, found: list[Record[Any]]) -> Reply:
    """Return the card of one request, or a list of several."""
    items = [cards.data(ctx, record) for record in found]
    if len({record.request for record in found}) == 1:
        first = min(found, key=lambda one: (not one.state.is_open, _request_first(one)))
        shown = cards.card(ctx, first)
        others = [
            Para(cards.deadline_line(ctx, one), one.button(OPEN)) for one in found if one != first
        ]
        matches = [shown.data, *(item for item in items if item["id"] != first.id)]
        return Reply(shown.text, [*shown.blocks, *others], shown.data | {"matches": matches})
    blocks: list[Block] = [
        Lines([cards.deadline_line(ctx, record) for record in found]),
        Controls([*several_button(ctx, found), open_menu(found)]),
    ]
    return Reply(requests.named_together(found), blocks, {"items": items})


def _choices(
    ctx: ReadContext, question: str, offers: Sequence[tuple[Record[Any], Button]], *, changes: bool
) -> Reply:
    if changes:
        question = f"Nothing has changed yet. {question}"
    shown = offers[:_MOST_OFFERED]
    blocks: list[Block] = [Para(question)]
    blocks += [Para(cards.deadline_line(ctx, record), button) for record, button in shown]
    if len(offers) > len(shown):
        blocks.append(Para("There are more. Add the incident and the request number."))
    matches = [cards.data(ctx, record) for record, _ in shown]
    return Reply(question, blocks, {"matches": matches}, ok=not changes)


def _done(ctx: ReadContext, record: Record[Any], was: str) -> Reply:
    title, status = Bold(record.title), Bold(record.status_label)
    said: Text = "✅ ", title, " is now marked ", status, "."
    if record.status_label == was:
        said = "✅ Saved. ", title, " is still marked ", status, "."
    blocks: list[Block] = [
        Para(said),
        *record.type.card(ctx, record),
        Controls(cards.action_buttons(ctx, record)),
    ]
    return Reply(said, blocks, cards.data(ctx, record))
