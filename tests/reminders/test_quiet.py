"""A channel that nobody wants to mute."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from bot.demo.cast import CORA, DANA, MAIN, OVERHEAD
from tests.support.reports import load
from tests.support.world import NOW
from workflows.core.reminders.sharing import may_go_early

EVENING = datetime(2026, 7, 16, 0, tzinfo=UTC)  # 1800 in Boise
MINUTE = timedelta(minutes=1)
pytestmark = pytest.mark.stores("sqlite")


def start_all(world, due):
    """Start a clock for each request, given its deadline."""
    rows = [
        f"MT-FNF-567,{request},{(at - timedelta(hours=48)).isoformat()}"
        for request, at in due.items()
    ]
    load(world, "\n".join(["Incident Number,Request Number,Received", *rows]))
    world.settle()


def sent_at(post):
    return datetime.fromtimestamp(int(float(post.ts)), UTC)


def named(post):
    return re.findall(r"O-\d+", post.text)


def test_a_night_of_sixty_untouched_requests(make_world):
    world = make_world(now=EVENING - MINUTE)
    due = {f"O-{n}": EVENING + 40 * n * MINUTE for n in range(1, 61)}
    start_all(world, due)
    world.ask(f"duty @{DANA.id}")
    before = len(world.slack.messages(OVERHEAD.id))
    world.advance(minutes=1)
    world.run_for(hours=12, every=20 * MINUTE)
    assert len(world.slack.messages(OVERHEAD.id)) - before <= 25
    for request, at in list(due.items())[:18]:
        assert [
            post
            for post in world.reminders(OVERHEAD)
            if sent_at(post) == at and request in named(post)
        ]
        told = [sent_at(post) for post in world.posts(DANA, "personal") if request in named(post)]
        assert told[0] < at and at in told
    assert len(world.posts(DANA, "personal")) <= 20 and len(world.posts(CORA, "personal")) <= 20


@pytest.mark.parametrize(("lead", "most_early"), [(10, 5), (60, 30), (240, 60), (1440, 60), (0, 0)])
def test_a_warning_goes_early_by_half_its_lead_and_an_hour_at_most(lead, most_early):
    at = NOW - lead * MINUTE
    assert may_go_early(at, NOW, at - most_early * MINUTE)
    assert not may_go_early(at, NOW, at - (most_early + 1) * MINUTE)


def test_a_warning_that_shared_a_post_is_not_sent_again_and_a_deadline_never_shares(world):
    start_all(world, {"O-1": NOW, "O-2": NOW + 90 * MINUTE, "O-3": NOW + MINUTE})
    world.advance(minutes=1)
    world.advance(minutes=29)
    assert [named(post) for post in world.reminders(OVERHEAD)] == [["O-1", "O-2"], ["O-3"]]


def test_a_snoozed_reminder_does_not_go_early(world, dana):
    record_id = world.ask("utf MT-FNF-567 O-2 received 45h ago")["data"]["id"]
    dana.press("snooze", record_id, arg="1h")
    start_all(world, {"O-1": NOW})
    assert named(world.reminders(OVERHEAD)[0]) == ["O-1"]


def test_overdue_repeats_share_one_digest(world):
    start_all(world, {f"O-{n}": NOW - (600 + 50 * n) * MINUTE for n in range(1, 6)})
    world.run_for(hours=12, every=30 * MINUTE)
    repeats = world.reminders(OVERHEAD)[1:]
    assert [len(named(post)) for post in repeats] == [5, 5, 5]


def test_a_digest_names_each_incident_once_and_takes_one_short_line_an_item(world):
    with world.sending_held():
        for line in ("MT-FNF-567 O-1 DIVS", "ID-BOF-410 O-2 HECM (T)", "MT-FNF-567 O-3 TFLD"):
            world.ask(f"utf {line} received 46h ago")
        world.ask("utf ID-BOF-410 O-4 received 23h ago")
    world.restart(hours=1, minutes=30)
    (digest,) = world.reminders(OVERHEAD)
    assert digest.blocks[1]["text"]["text"].splitlines() == [
        "*MT-FNF-000567*",
        "🟠 O-1 DIVS · UTF due 1400 MDT",
        "🟠 O-3 TFLD · UTF due 1400 MDT",
        "*ID-BOF-000410*",
        "🟠 O-2 HECM (T) · UTF due 1400 MDT",
        "⚪ O-4 · UTF due Thu 1300 MDT",
    ]
    assert "· late" not in digest.shown and "This message was delayed" in digest.shown
    world.ask("utf MT-FNF-567 O-1 filled")
    (digest,) = world.reminders(OVERHEAD)
    assert "✅ O-1 DIVS · Filled" in digest.shown and "🟠 O-3 TFLD" in digest.shown
    assert not [option for option in digest.options if "O-1" in option]


def test_at_the_evening_change_each_desk_gets_what_falls_due_before_morning(world):
    morning = EVENING + timedelta(hours=12)
    start_all(world, {"O-1": EVENING + 90 * MINUTE, "O-2": morning, "O-3": morning + MINUTE})
    world.advance_to(EVENING)
    (tonight,) = [post for post in world.notices(OVERHEAD) if "Tonight" in post.text]
    assert (
        "O-1 · UTF due 1930 MDT" in tonight.shown and "O-2 · UTF due Thu 0600 MDT" in tonight.shown
    )
    assert "O-3" not in tonight.shown and "On duty: Cora Diaz" in tonight.shown
    assert not [post for post in world.notices(MAIN) if "Tonight" in post.text]


@pytest.mark.parametrize(
    ("filled", "hours_late", "listed"),
    [(["O-1"], 1, [["O-2"]]), (["O-1", "O-2"], 1, []), ([], 13, [])],
)
def test_a_look_ahead_that_waited_for_slack_lists_only_what_still_stands(
    world, filled, hours_late, listed
):
    start_all(world, {"O-1": EVENING + 300 * MINUTE, "O-2": EVENING + 400 * MINUTE})
    world.slack.faults.server_error("chat.postMessage", times=1000)
    world.advance_to(EVENING)
    with world.sending_held():
        for request in filled:
            world.ask(f"utf MT-FNF-567 {request} filled")
        world.slack.faults.clear()
        world.advance(hours=hours_late)
    tonight = [post.shown for post in world.notices(OVERHEAD) if "Tonight" in post.text]
    assert [re.findall(r"O-\d", shown) for shown in tonight] == listed
