"""Shorthand for Block Kit."""


def plain(text):
    return {"type": "plain_text", "text": text}


def mrkdwn(text, **more):
    return {"type": "mrkdwn", "text": text, **more}


def section(text, **more):
    return {"type": "section", "text": mrkdwn(text), **more}


def button(label, action_id="press", **more):
    return {"type": "button", "text": plain(label), "action_id": action_id, **more}


def actions(*elements, **more):
    return {"type": "actions", "elements": list(elements), **more}


def option(label):
    return {"text": plain(label), "value": label.lower()}


def menu(kind, *labels, **more):
    return {"type": kind, "options": [option(label) for label in labels], **more}


def field(label, element=None, **more):
    name = label.lower()
    element = {"type": "plain_text_input", "action_id": name, **(element or {})}
    return {"type": "input", "block_id": name, "label": plain(label), "element": element, **more}


def modal(*blocks, title="Form", **more):
    view = {"type": "modal", "callback_id": "form", "title": plain(title), "submit": plain("Save")}
    return {**view, "blocks": list(blocks), **more}


def opens(app, view):
    """Make /mob open this view."""

    @app.command("/mob")
    def _(ack, client, body):
        client.views_open(trigger_id=body["trigger_id"], view=view)
        ack()
