"""The views.* methods, and the bot's answers to a submitted modal."""

from typing import Any

from practice.errors import ApiError, Malformed
from practice.methods.arguments import required, structure
from practice.records import Json
from practice.state import State
from practice.surfaces import View
from practice.validation import accept_view

MAX_STACK_DEPTH = 3


def open_modal(state: State, args: Json) -> Json:
    definition = _accept(state, structure(args, "view"), "modal")
    ticket = state.tickets.use_trigger(required(args, "trigger_id"))
    if ticket.source in state.modals[ticket.user]:
        raise Malformed("invalid_trigger_id", "inside a modal, use views.push or views.update")
    state.modals[ticket.user] = []
    return {"view": _push_view(state, ticket.user, definition).payload()}


def push(state: State, args: Json) -> Json:
    definition = _accept(state, structure(args, "view"), "modal")
    ticket = state.tickets.use_trigger(required(args, "trigger_id"))
    if ticket.source not in state.modals[ticket.user]:
        raise ApiError("not_found", "the trigger is not from an open modal")
    return {"view": _push_view(state, ticket.user, definition).payload()}


def update(state: State, args: Json) -> Json:
    if args.get("view_id"):
        found = [view for view in state.views() if view.id == args["view_id"]]
    else:
        external_id = required(args, "external_id")
        found = [view for view in state.views() if _external_id(view) == external_id]
    if not found:
        raise ApiError("not_found")
    return _replace(state, found[0], args)


def publish(state: State, args: Json) -> Json:
    user = required(args, "user_id")
    if not state.manifest.has_home:
        raise Malformed("not_enabled")
    if user not in state.users:
        raise ApiError("user_not_found")
    view = state.homes.get(user) or View(state.names, user)
    answer = _replace(state, view, args)
    state.homes[user] = view
    return answer


def answer_submission(state: State, view: View, answer: Json) -> None:
    stack = state.modals[view.user]
    action = answer.get("response_action")
    if action == "errors":
        view.block_errors = _field_errors(view, answer.get("errors"))
    elif action == "update":
        view.redefine(_accept(state, answer.get("view"), "modal", view))
    elif action == "push":
        _push_view(state, view.user, _accept(state, answer.get("view"), "modal"))
    elif action == "clear":
        stack.clear()
    elif answer:
        raise Malformed("invalid_response_action", f"not an answer to a submission: {answer}")
    elif view in stack:
        stack.remove(view)


def _field_errors(view: View, errors: Any) -> dict[str, str]:
    fields = {control.block_id for control in view.controls if control.is_input}
    if not isinstance(errors, dict) or not errors:
        raise Malformed("invalid_errors", "errors must map block ids to messages")
    for block_id, message in errors.items():
        if block_id not in fields or not message or not isinstance(message, str):
            raise Malformed("invalid_errors", f"{block_id!r} needs an input block and a message")
    return errors


def _replace(state: State, view: View, args: Json) -> Json:
    definition = _accept(state, structure(args, "view"), view.definition["type"], view)
    if args.get("hash") and args["hash"] != view.hash:
        raise ApiError("hash_conflict")
    view.redefine(definition)
    return {"view": view.payload()}


def _push_view(state: State, user: str, definition: Json) -> View:
    stack = state.modals[user]
    if len(stack) >= MAX_STACK_DEPTH:
        raise Malformed("push_limit_reached")
    view = View(state.names, user, stack[-1] if stack else None)
    view.redefine(definition)
    stack.append(view)
    return view


def _accept(state: State, given: Any, kind: str, replacing: View | None = None) -> Json:
    definition = accept_view(given, kind, state.manifest)
    external_id = definition.get("external_id")
    taken = [_external_id(view) for view in state.views() if view is not replacing]
    if external_id and external_id in taken:
        raise Malformed("duplicate_external_id")
    return definition


def _external_id(view: View) -> str | None:
    return view.definition.get("external_id")
