"""A reply as plain text, and as the JSON of `ask --json`."""

import json
import re
from datetime import date, datetime, tzinfo

from standards.phrases import listed
from workflows.core.forms.views import FormView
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
    missing = [field.ask.label for field in view.fields if field.required and not field.value]
    said = f"{view.title} takes the form in Slack."
    if missing:
        needs = f"{view.title} needs: {listed(missing)}."
        said = f"{needs} Add that to the line, or use the form in Slack."
    return Reply(said, data={"missing": missing}, ok=False)
