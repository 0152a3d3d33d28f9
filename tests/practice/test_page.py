from datetime import timedelta

import pytest
from playwright.sync_api import expect

from practice import Tip
from tests.practice.blocks import (
    actions,
    button,
    field,
    menu,
    modal,
    mrkdwn,
    opens,
    option,
    plain,
    section,
)
from tests.practice.browser import PHONE, chromium, visit

pytestmark = pytest.mark.browser

MANIFEST = {
    "features": {
        "bot_user": {"display_name": "bot"},
        "app_home": {"home_tab_enabled": True},
        "slash_commands": [{"command": "/mob", "description": "Ask"}],
        "shortcuts": [{"name": "Log it", "callback_id": "log", "type": "message"}],
    },
    "oauth_config": {"scopes": {"bot": ["chat:write", "files:read", "files:write"]}},
    "settings": {
        "interactivity": {"is_enabled": True},
        "event_subscriptions": {"bot_events": ["app_home_opened"]},
    },
}


@pytest.fixture
def options():
    return {
        "manifest": MANIFEST,
        "hints": [("/mob due", "What is due"), ("/mob utf O-12", "Start a clock")],
        "tips": [
            Tip("Ask as Ben", "In crews.", "/mob due", user="UBEN", channel="CCREW"),
            Tip("Wait a day", "And see.", advance=timedelta(days=1)),
        ],
    }


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visitor(browser, workspace, app):
    with visit(browser, workspace.url, reduced_motion="reduce") as visiting:
        yield visiting
    assert workspace.refusals == []


def test_a_hinted_command_is_answered_for_that_person_alone(app, visitor):
    app.command("/mob")(lambda ack, command: ack(f"Answer to *{command['text']}*"))
    expect(visitor.page.locator("#notice")).to_contain_text("not Slack")
    visitor.composer.fill("/mob u")
    expect(visitor.page.locator("#composer .option")).to_have_text(["/mob utf O-12Start a clock"])
    visitor.composer.press("Tab")
    visitor.composer.press("Enter")
    expect(visitor.message("Answer to utf O-12")).to_contain_text("Only visible to you")
    visitor.send("/nothing")
    expect(visitor.toasts).to_contain_text("/nothing is not a command")
    expect(visitor.composer).to_have_value("/nothing")
    visitor.become("Ben Cole")
    expect(visitor.message("Answer")).to_have_count(0)


def test_markup_is_drawn_and_peoples_text_never_becomes_html(api, visitor):
    html = "<img src=x onerror=alert(1)>"
    text = "*b* `c` <@UBEN> <https://example.org|site> <javascript:alert(1)|trap>\n> q\n```p```"
    blocks = [section(text), {"type": "header", "text": plain(html)}, actions(button(html))]
    api.chat_postMessage(channel="CDESK", text="All", blocks=blocks)
    card = visitor.message("trap")
    drawn = card.locator(".prose :is(strong, code, .mention, a, blockquote, pre)")
    expect(drawn).to_have_text(["b", "c", "@Ben Cole", "site", "q", "p"])
    visitor.send(html)
    expect(visitor.message("Ana Ruiz").locator(".prose")).to_have_text(html)
    expect(visitor.page.locator(".content img")).to_have_count(0)


def test_a_cards_controls_reach_the_bot(workspace, app, api, visitor):
    heard = []

    @app.action({"block_id": "row"})
    def _(ack, action):
        chosen = action.get("selected_options") or [action.get("selected_option", action)]
        heard.append(chosen[0]["value"])
        ack()

    @app.shortcut("log")
    def _(ack, respond):
        respond("Logged")
        ack()

    sure = {"title": plain("Sure?"), "text": mrkdwn("Final."), "confirm": plain("Do it")}
    row = actions(
        button("UTF", value="utf", confirm=sure),
        menu("static_select", "1 h", "4 h", placeholder=plain("Snooze")),
        menu("overflow", "Undo"),
        menu("checkboxes", "Visa"),
        block_id="row",
    )
    api.chat_postMessage(channel="CDESK", text="Card", blocks=[row])
    for answer in ("Cancel", "Do it"):
        visitor.press("UTF")
        visitor.press(answer)
    visitor.page.get_by_label("Snooze").click()
    visitor.pick("4 h")
    visitor.press("More options")
    visitor.pick("Undo")
    visitor.page.get_by_label("Visa").check()
    visitor.press("Message shortcuts")
    visitor.pick("Log it")
    expect(visitor.message("Logged")).to_be_visible()
    assert heard == ["utf", "4 h", "undo", "visa"]


def test_a_form_takes_every_kind_of_field_and_shows_errors_at_them(workspace, app, ana, visitor):
    opens(
        app,
        modal(
            field("Name"),
            field("Incident", {"type": "external_select", "min_query_length": 2}),
            field("Approvers", {"type": "multi_users_select"}),
            field("Day", {"type": "datepicker"}),
            field("Report", {"type": "file_input"}),
        ),
    )
    app.options("incident")(lambda ack, payload: ack(options=[option(payload["value"] + " Fire")]))
    app.view("form")(lambda ack: ack(response_action="errors", errors={"name": "Who is that?"}))
    visitor.send("/mob")
    visitor.press("Save")
    expect(visitor.modal.locator(".invalid")).to_have_count(5)
    visitor.field("Name").fill("Kim")
    visitor.choose("Incident", "Elk Fire", typed="Elk")
    visitor.choose("Approvers", "Ben Cole")
    visitor.choose("Approvers", "Gus Lee")
    visitor.field("Day").fill("2026-07-14")
    upload = {"name": "a.csv", "mimeType": "text/csv", "buffer": b"x,\xff"}
    visitor.field("Report").set_input_files(upload)
    expect(visitor.modal.locator(".invalid")).to_have_count(0)
    visitor.press("Save")
    expect(visitor.modal.locator(".invalid")).to_have_text("NameWho is that?")
    expect(visitor.field("Name")).to_be_focused()
    held = [ana.modal.value(label) for label in ana.modal.labels]
    assert held == ["Kim", "Elk Fire", ["UBEN", "UGUS"], "2026-07-14", ["a.csv"]]
    assert workspace.files[0].content == b"x,\xff"


def test_typing_goes_on_through_an_update_and_modals_stack(app, api, ana, visitor):
    opens(app, modal(field("Name")))
    app.view("form")(lambda ack: ack(response_action="push", view=modal(title="Second")))
    visitor.send("/mob")
    expect(visitor.field("Name")).to_be_focused()
    visitor.page.keyboard.type("Km")
    visitor.page.keyboard.press("ArrowLeft")
    changed = modal(section("Updated"), field("Name", hint=plain("In full")))
    api.views_update(view_id=ana.modal.id, view=changed)
    expect(visitor.modal).to_contain_text("In full")
    visitor.page.keyboard.type("i\n")
    expect(visitor.modal).to_contain_text("Second")
    visitor.press("Back")
    expect(visitor.field("Name")).to_have_value("Kim")
    visitor.page.keyboard.press("Escape")
    expect(visitor.composer).to_be_focused()
    assert ana.modal is None


def test_news_elsewhere_brings_a_badge_and_a_toast(workspace, api, visitor):
    ts = api.chat_postMessage(channel="CCREW", text="C-3 is due, <@UANA>")["ts"]
    api.files_upload_v2(channel="CCREW", thread_ts=ts, content="a,b", filename="día 1.csv")
    expect(visitor.entry("CCREW").locator(".badge.urgent")).to_have_text("1")
    visitor.toasts.get_by_text("C-3 is due, @Ana Ruiz").click()
    expect(visitor.entry("CCREW").locator(".badge")).to_have_count(0)
    visitor.press("1 reply")
    with visitor.page.expect_download() as download:
        visitor.thread.get_by_text("día 1.csv").click()
    assert download.value.path().read_text() == "a,b"
    visitor.thread.get_by_label("Reply").fill("On it")
    visitor.page.keyboard.press("Enter")
    expect(visitor.thread).to_contain_text("2 replies")
    visitor.page.goto(api.chat_getPermalink(channel="CCREW", message_ts=ts)["permalink"])
    expect(visitor.thread).to_contain_text("On it")


def test_the_clock_and_the_tips_move_the_visitor_on(workspace, visitor):
    expect(visitor.clock).to_have_text("Tue 7/14 1400 MDT")
    visitor.jump("+15 min")
    visitor.try_tip("Wait a day")
    expect(visitor.clock).to_have_text("Wed 7/15 1415 MDT")
    visitor.jump("Next Thursday 0001")
    expect(visitor.clock).to_have_text("Thu 7/16 0001 MDT")
    assert workspace.clock.now().isoformat() == "2026-07-16T06:01:00+00:00"
    visitor.try_tip("Ask as Ben")
    expect(visitor.composer).to_have_value("/mob due")
    expect(visitor.page.locator("#role")).to_contain_text("Ben Cole")
    expect(visitor.page.locator("h1")).to_have_text("crews")


def test_a_message_outside_slack_arrives_on_the_made_up_phone_as_text(workspace, visitor):
    text = {"title": "Reminder", "message": "O-12 <b>is due</b>"}
    assert visitor.page.request.post(f"{workspace.url}phone/UBEN", data=text).ok
    visitor.page.get_by_role("button", name="Made-up phone 1").click()
    phone = visitor.page.get_by_role("dialog", name="Made-up phone")
    expect(phone).to_contain_text("To Ben Cole")
    expect(phone).to_contain_text("O-12 <b>is due</b>")


def test_a_phone_reaches_home_and_nothing_sticks_out(browser, workspace, app):
    @app.event("app_home_opened")
    def _(event, client):
        now = section(f"{workspace.clock.now():%H%M} UTC")
        wide = [now, section("x" * 300, accessory=button("y" * 75)), actions(button("z" * 75))]
        client.views_publish(user_id=event["user"], view={"type": "home", "blocks": wide})

    with visit(browser, workspace.url, width=PHONE, reduced_motion="reduce") as visitor:
        visitor.open("home")
        expect(visitor.home).to_contain_text("2000 UTC")
        visitor.jump("+1 h")
        expect(visitor.home).to_contain_text("2100 UTC")
        edges = visitor.page.locator("#app *").evaluate_all(
            "nodes => nodes.map(node => node.getBoundingClientRect().right)"
        )
    assert max(edges) <= PHONE
