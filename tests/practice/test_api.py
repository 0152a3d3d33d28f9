from datetime import timedelta
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError
from slack_sdk.http_retry import ConnectionErrorRetryHandler
from slack_sdk.http_retry.builtin_interval_calculators import FixedValueRetryIntervalCalculator

from tests.practice.blocks import section

KEY = {"event_type": "reminder", "event_payload": {"key": "a"}}
WRITE_ONLY = {"manifest": {"oauth_config": {"scopes": {"bot": ["chat:write"]}}}}


def error_of(call, **args):
    with pytest.raises(SlackApiError) as raised:
        call(**args)
    return raised.value.response["error"]


def test_timestamps_follow_the_clock_and_never_repeat(workspace, api):
    first, second = (api.chat_postMessage(channel="CDESK", text="a")["ts"] for _ in range(2))
    workspace.clock.advance(timedelta(hours=1))
    third = api.chat_postMessage(channel="CDESK", text="a")["ts"]
    assert [first, second, third] == ["1784059200.000001", "1784059200.000002", "1784062800.000001"]


def test_an_update_keeps_metadata_drops_blocks_and_notifies_nobody(workspace, api):
    ts = api.chat_postMessage(channel="CDESK", text="a", blocks=[section("b")], metadata=KEY)["ts"]
    api.chat_update(channel="CDESK", ts=ts, text="<@UBEN>")
    [card] = workspace.messages("CDESK")
    assert (card.blocks, card.metadata, card.pings, card.mentions) == ([], KEY, set(), {"UBEN"})
    assert error_of(api.chat_update, channel="CDESK", ts=ts, text="x" * 4001) == "msg_too_long"


def test_bad_metadata_is_dropped_and_the_message_is_posted(workspace, api):
    api.chat_postMessage(channel="CDESK", text="a", metadata=KEY | {"event_type": "a.b"})
    assert workspace.messages("CDESK")[0].metadata is None
    assert [refusal.code for refusal in workspace.refusals] == ["invalid_metadata_schema"]


def test_history_pages_newest_first_from_oldest(api):
    stamps = [api.chat_postMessage(channel="CDESK", text=t, metadata=KEY)["ts"] for t in "abcd"]
    api.chat_postMessage(channel="CDESK", text="reply", thread_ts=stamps[1], metadata=KEY)
    pages = api.conversations_history(channel="CDESK", oldest=stamps[0], limit=2)
    assert [[m["text"] for m in page["messages"]] for page in pages] == [["d", "c"], ["b"]]
    assert "metadata" not in pages["messages"][0]
    thread = api.conversations_replies(channel="CDESK", ts=stamps[1], include_all_metadata=True)
    assert [(m["text"], m["metadata"]) for m in thread["messages"]] == [("b", KEY), ("reply", KEY)]


def test_the_bot_posts_only_where_it_is_a_member(workspace, api):
    assert error_of(api.chat_postMessage, channel="CAWAY", text="a") == "not_in_channel"
    assert error_of(api.chat_postMessage, channel="CPRIV", text="a") == "channel_not_found"
    api.conversations_join(channel="CAWAY")
    assert api.chat_postMessage(channel="CAWAY", text="a")["ok"]
    assert workspace.refusals == []


def test_a_dm_is_updated_by_its_channel_and_not_by_its_user(api):
    channel = api.conversations_open(users=["UBEN"])["channel"]["id"]
    ts = api.chat_postMessage(channel="UBEN", text="a")["ts"]
    assert error_of(api.chat_update, channel="UBEN", ts=ts, text="b") == "channel_not_found"
    assert api.chat_update(channel=channel, ts=ts, text="b")["ok"]


def test_guests_and_outsiders_can_be_told_from_members(workspace, api):
    users = [api.users_info(user=user)["user"] for user in ("UANA", "UGUS", "UOUT")]
    told = [(user["is_restricted"], user["team_id"] == workspace.team_id) for user in users]
    assert told == [(False, True), (True, True), (False, False)]


@pytest.mark.parametrize("options", [WRITE_ONLY])
def test_the_manifests_scopes_are_enforced(workspace, api):
    assert api.auth_test().headers["x-oauth-scopes"] == "chat:write"
    assert error_of(api.users_info, user="UANA") == "missing_scope"
    assert workspace.refusals[0].details == ("users:read",)


def test_each_token_works_only_for_its_own_methods(workspace, api):
    assert error_of(WebClient("xoxb-wrong", base_url=workspace.api_url).auth_test) == "invalid_auth"
    wrong_kind = error_of(api.apps_connections_open, app_token=workspace.bot_token)
    assert wrong_kind == "not_allowed_token_type"


def test_an_upload_is_shared_and_downloads_only_with_the_token(workspace, api):
    answer = api.files_upload_v2(channel="CDESK", content=b"\x00\xff", filename="a b.xlsx")

    def download(token):
        request = Request(answer["file"]["url_private"], None, {"Authorization": f"Bearer {token}"})
        with build_opener(ProxyHandler({})).open(request) as response:
            return response.read()

    assert workspace.messages("CDESK")[0].files == workspace.files
    assert download(workspace.bot_token) == b"\x00\xff"
    assert b"Sign in" in download("xoxb-wrong")


def test_a_rate_limit_says_how_long_and_binds_one_method(workspace, api):
    workspace.faults.rate_limit("chat.postMessage", retry_after=7)
    assert api.auth_test()["ok"]
    with pytest.raises(SlackApiError) as raised:
        api.chat_postMessage(channel="CDESK", text="a")
    response = raised.value.response
    assert (response.status_code, response.headers["Retry-After"]) == (429, "7")
    assert api.chat_postMessage(channel="CDESK", text="b")["ok"]
    assert [message.text for message in workspace.messages("CDESK")] == ["b"]


def test_a_dropped_reply_leaves_the_post_and_the_sdks_retry_repeats_it(workspace, api):
    workspace.faults.drop_reply("chat.postMessage", times=1)
    with pytest.raises(ConnectionError):
        api.chat_postMessage(channel="CDESK", text="a")
    assert len(workspace.messages("CDESK")) == 1
    workspace.faults.drop_reply("chat.postMessage", times=1)
    at_once = ConnectionErrorRetryHandler(1, FixedValueRetryIntervalCalculator(0))
    retrying = WebClient(workspace.bot_token, base_url=workspace.api_url, retry_handlers=[at_once])
    retrying.chat_postMessage(channel="CCREW", text="a")
    assert len(workspace.messages("CCREW")) == 2


@pytest.mark.parametrize(
    ("fault", "fix", "post_error", "update_error"),
    [
        (
            lambda f: f.archive("CDESK"),
            lambda f: f.unarchive("CDESK"),
            "is_archived",
            "is_inactive",
        ),
        (lambda f: f.revoke_token(), lambda f: f.restore_token(), *["token_revoked"] * 2),
        (lambda f: f.server_error("*", 9), lambda f: f.clear(), *["service_unavailable"] * 2),
        (lambda f: f.error("*", "fatal_error", 2), lambda f: None, *["fatal_error"] * 2),
    ],
)
def test_a_fault_lasts_until_it_is_fixed(workspace, api, fault, fix, post_error, update_error):
    ts = api.chat_postMessage(channel="CDESK", text="a")["ts"]
    fault(workspace.faults)
    assert error_of(api.chat_postMessage, channel="CDESK", text="b") == post_error
    assert error_of(api.chat_update, channel="CDESK", ts=ts, text="b") == update_error
    fix(workspace.faults)
    assert api.chat_update(channel="CDESK", ts=ts, text="c")["ok"]
    assert [call.error for call in workspace.calls] == [None, post_error, update_error, None]
    assert workspace.refusals == []


def test_a_deleted_card_cannot_be_updated_nor_a_left_channel_read(workspace, api):
    ts = api.chat_postMessage(channel="CDESK", text="a")["ts"]
    workspace.faults.delete_message(workspace.messages("CDESK")[0])
    assert error_of(api.chat_update, channel="CDESK", ts=ts, text="b") == "message_not_found"
    workspace.faults.kick_bot("CDESK")
    assert error_of(api.conversations_history, channel="CDESK") == "not_in_channel"
    workspace.faults.invite_bot("CDESK")
    assert api.conversations_history(channel="CDESK")["messages"] == []


def test_hooks_run_on_either_side_of_the_write(workspace, api):
    counts = []
    for install in (workspace.faults.before_call, workspace.faults.after_call):
        install(lambda call: counts.append((call.method, len(workspace.messages("CDESK")))))
    api.chat_postMessage(channel="CDESK", text="a")
    assert counts == [("chat.postMessage", 0), ("chat.postMessage", 1)]
