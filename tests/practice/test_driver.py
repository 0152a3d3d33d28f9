from datetime import date

import pytest

from practice import NoAnswer, NotPossible
from tests.practice.blocks import actions, button, field, menu, modal, opens, option, section


def test_a_command_is_answered_privately_in_its_ack(workspace, app, ana):
    app.command("/mob")(lambda ack, command: ack(f"*Got* {command['text']}"))
    answer = ana.command("/mob Units 1 & 2 <!channel> @Ben Cole", channel="CAWAY")
    assert answer.shown == "Got Units 1 & 2 <!channel> @Ben Cole"
    assert answer.pings == {"UBEN"}
    assert ana.ephemerals == [answer]
    assert workspace.messages("CAWAY") == []
    assert [ack.name for ack in workspace.acks] == ["/mob"]


def test_a_command_can_arrive_unescaped(app, ana):
    app.command("/mob")(lambda ack, command: ack(command["text"]))
    assert ana.command("/mob a & b").text == "a &amp; b"
    assert ana.command("/mob a & b", escaped=False).text == "a & b"


def test_a_command_fails_when_nobody_is_connected(ana):
    with pytest.raises(NoAnswer, match="not connected"):
        ana.command("/mob")


def test_a_clicked_card_is_updated_in_place(workspace, app, api, ana):
    @app.action("press")
    def _(ack, body, action, client):
        ack()
        where = {"channel": body["channel"]["id"], "ts": body["message"]["ts"]}
        client.chat_update(**where, text=f"Filled {action['value']}")

    rows = [section(ref, accessory=button("Fill", value=ref)) for ref in ("O-12", "O-1")]
    api.chat_postMessage(channel="CDESK", text="Two", blocks=rows)
    [card] = workspace.messages("CDESK")
    with pytest.raises(NotPossible, match="2 things"):
        ana.click(card, "Fill")
    ana.click(card, "Fill", near="O-1")
    assert (card.shown, card.buttons) == ("Filled O-1", [])


def test_menus_and_checkboxes_in_a_message_are_clicked_by_label(workspace, app, api, ana):
    seen = []

    @app.action({"block_id": "row"})
    def _(ack, action):
        ack()
        seen.append(action.get("selected_option") or action["selected_options"])

    row = actions(menu("overflow", "Undo"), menu("checkboxes", "Passport", "Visa"), block_id="row")
    api.chat_postMessage(channel="CDESK", text="Card", blocks=[row])
    [card] = workspace.messages("CDESK")
    for label in ("Undo", "Visa", "Passport", "Visa"):
        ana.click(card, label)
    passport, visa = option("Passport"), option("Visa")
    assert seen == [option("Undo"), [visa], [passport, visa], [passport]]


def test_every_kind_of_field_reaches_the_bot_in_slacks_form(workspace, app, ana):
    state = {}
    opens(
        app,
        modal(
            field("Name"),
            field("Desk", menu("static_select", "Crews", "Teams")),
            field("Papers", menu("checkboxes", "Passport", "Visa")),
            field("Approver", {"type": "users_select"}),
            field("Day", {"type": "datepicker"}),
            field("Incident", {"type": "external_select"}),
            field("Report", {"type": "file_input"}),
            field("Note", optional=True),
        ),
    )
    app.options("incident")(lambda ack, payload: ack(options=[option(payload["value"] + " Fire")]))

    @app.view("form")
    def _(ack, view):
        state.update({name: block[name] for name, block in view["state"]["values"].items()})
        ack()

    ana.command("/mob")
    assert ana.suggest("Incident", "El") == []
    assert ana.suggest("Incident", "Elk") == ["Elk Fire"]
    ana.fill({"Name": "Kim", "Desk": "Teams", "Papers": ["Visa"], "Approver": "UBEN"})
    ana.fill({"Day": date(2026, 7, 14), "Incident": "Elk", "Report": ("a.csv", b"x,y")})
    assert ana.submit() is None
    assert state["name"] == {"type": "plain_text_input", "value": "Kim"}
    assert state["desk"]["selected_option"] == option("Teams")
    assert state["papers"]["selected_options"] == [option("Visa")]
    assert state["approver"]["selected_user"] == "UBEN"
    assert state["day"]["selected_date"] == "2026-07-14"
    assert state["incident"]["selected_option"] == option("Elk Fire")
    assert state["report"]["files"][0]["name"] == "a.csv"
    assert state["note"]["value"] is None
    assert workspace.refusals == []


def test_a_required_field_stops_the_submission_before_the_bot_hears(workspace, app, ana):
    opens(app, modal(field("Name")))
    ana.command("/mob")
    assert ana.submit().errors == {"Name": "Please complete this required field."}
    assert len(workspace.acks) == 1


def test_the_bots_errors_show_at_the_field_and_keep_what_was_typed(app, ana):
    opens(app, modal(field("Name")))
    app.view("form")(lambda ack: ack(response_action="errors", errors={"name": "Who?"}))
    ana.command("/mob")
    ana.fill({"Name": "Kim"})
    form = ana.submit()
    assert (form.errors, form.value("Name")) == ({"Name": "Who?"}, "Kim")


def test_an_update_keeps_a_value_only_where_both_ids_are_unchanged(app, ana):
    kind = field("Kind", menu("radio_buttons", "Crew"), dispatch_action=True)
    opens(app, modal(field("Name"), field("Unit"), kind))

    @app.action("kind")
    def _(ack, body, client):
        name = field("Name", {"initial_value": "ignored"})
        unit = field("Unit", {"initial_value": "new", "action_id": "unit2"})
        client.views_update(view_id=body["view"]["id"], view=modal(name, unit, kind))
        ack()

    ana.command("/mob")
    form = ana.fill({"Name": "Kim", "Unit": "old", "Kind": "Crew"})
    assert [form.value(label) for label in form.labels] == ["Kim", "new", "Crew"]


def test_home_is_published_when_it_is_opened(app, ana):
    @app.event("app_home_opened")
    def _(event, client):
        client.views_publish(
            user_id=event["user"], view={"type": "home", "blocks": [section("Hi")]}
        )

    assert ana.open_home().shown == "Hi"


def test_the_bot_hears_mentions_and_direct_messages(workspace, app, ana):
    app.event("app_mention")(lambda event, say: say("Here", thread_ts=event["ts"]))
    app.event("message")(lambda event, say: event["channel_type"] == "im" and say("Hello"))
    asked = ana.say("@bot due", "CDESK")
    ana.dm("due")
    assert [reply.text for reply in workspace.thread(asked)] == ["Here"]
    assert [message.text for message in workspace.dms("UANA")] == ["due", "Hello"]


def test_a_shortcut_carries_its_message(app, ana):
    app.event("message")(lambda: None)

    @app.shortcut("log")
    def _(ack, shortcut, respond):
        ack()
        respond(f"Logged {shortcut['message']['text']}")

    ana.shortcut("log", ana.say("wind shift", "CDESK"))
    assert ana.ephemerals[-1].text == "Logged wind shift"
