"""A reply as plain text, and as the JSON of `ask --json`."""

import json
import re
from datetime import date, datetime, tzinfo

from standards.phrases import listed
from workflows.core.forms.definition import Widget
from workflows.core.forms.views import FieldView, FormView
from workflows.core.ui.replies import Para, Reply, plain_lines

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def as_text(reply: Reply) -> str:
    return _CONTROL.sub("", "\n".join(line for line in plain_lines(reply.body) if line))


def as_json(reply: Reply, zone: tzinfo) -> str:
    def encode(value: object) -> str:
        if isinstance(value, datetime):
            return value.astimezone(zone).isoformat()
        if isinstance(value, date):
            return value.isoformat()
        return str(value)

    return json.dumps({"ok": reply.ok, "text": as_text(reply), "data": reply.data}, default=encode)


def form_as_refusal(view: FormView) -> Reply:
    """A terminal has no forms, so say what the form would have asked."""
    if view.token:
        said = "Nothing was saved. To confirm this, run it again with --yes."
        return Reply(said, [*view.notice, Para(said)], ok=False)
    missing = [field for field in view.fields if field.required and not field.value]
    labels = [field.ask.label for field in missing]
    words = _words_to_add(view, missing)
    said = f"{view.title} has a form to check, so finish it in Slack."
    if words:
        said = f'{view.title} needs: {listed(labels)}. Add "{words}" to the line.'
    elif missing:
        said = f"{view.title} needs: {listed(labels)}. Use the form in Slack."
    data = {"missing": labels, "add": words}
    return Reply(said, [Para(said), *view.notice], data, ok=False)


def _words_to_add(view: FormView, missing: list[FieldView]) -> str:
    """Return the words that finish the line, with capitals where the person's own go."""
    if all(field.ask.typed_as for field in missing):
        words = dict.fromkeys(field.ask.typed_as for field in missing)
        return " ".join(sorted(words, key=lambda one: not one.isupper()))  # keywords come last
    # After an action on a record, the rest of the line is the one answer that its form needs.
    required = [field for field in view.fields if field.required]
    is_text = missing[0].widget in (Widget.TEXT, Widget.TYPE_AHEAD)
    if view.press.record_id and len(required) == 1 and is_text:
        return missing[0].ask.label.upper()
    return ""
