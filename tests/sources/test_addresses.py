import json

import pytest

from bot.sources.addresses import Address, FetchLimits, advice_on
from bot.sources.watcher import SourceWatcher
from standards.findings import Refused
from tests.support.feeds import incident
from tests.support.reports import HEAD, listed, row
from workflows.core.files.sources import Source

TOKEN = "made-up.Token_0123456789"


def source(url, **more):
    return Source.model_validate({"import": "incidents", "url": url, **more})


def names(watching):
    return [one["name"] for one in listed(watching.world, "incidents")]


@pytest.mark.parametrize("more", ["", "&f=geojson", " AND State = 'US-ID'"])
def test_every_page_is_loaded_and_a_national_list_is_no_news(watch, feed, more):
    feed.records = [incident(n, f"Fire {n}") for n in range(1, 6)]
    watching = watch("incidents", url=feed.url + more)
    assert watching.look(1) == [] and len(names(watching)) == 5
    assert [query.get("resultOffset") for query in feed.asked] == [None, "2", "4"]


def test_an_empty_page_does_not_end_the_paging(feed):
    feed.records, feed.empty_page_at = [incident(n) for n in range(5)], 2
    assert len(json.loads(Address(source(feed.url)).fetch())["features"]) == 3


@pytest.mark.stores("sqlite", "postgresql")
def test_only_a_center_that_works_an_incident_hears_of_it(watch, feed):
    feed.records = [incident(1, "Tower"), incident(2, "Sage")]
    watching = watch("incidents", url=feed.url, other_centers={"MT-NRC": {}})
    watching.look(1)
    assert "Tower" in watching.world.ask("utf ID-BOF-1 O-1", center="MT-NRC")["text"]
    feed.records = [incident(1, "Tower", 900), incident(2, "Sage", 50)]
    (news,) = watching.look()
    assert news.startswith("MT-NRC") and "900" in news and "Sage" not in news


def test_a_feed_never_takes_back_a_rename(watch, feed):
    feed.records = [incident(1, "Towr")]
    watching = watch("incidents", url=feed.url)
    watching.look(1)
    assert watching.world.ask("incident rename ID-BOF-1 to Tower because of a typo")["ok"]
    feed.records = [incident(1, "Towr", 900)]
    watching.look(1)
    assert [(one["name"], one["acres"]) for one in listed(watching.world, "incidents")] == [
        ("Tower", 900)
    ]


def test_replicas_share_one_poll_and_a_plain_csv_loads(watch, feed):
    feed.answer = 200, {}, HEAD + row()
    watching = watch(url=f"{feed.root}/report.csv")
    (loaded,) = watching.look(watchers=[watching.watcher, SourceWatcher(watching.world.runtime)])
    assert "1 new" in loaded and feed.asked == [{}, {}]


def test_a_bad_row_of_a_national_list_is_told_once_and_the_rest_loads(watch, feed):
    bad = incident(9) | {"UniqueFireIdentifier": "soon"}
    feed.records = [bad, incident(1)]
    watching = watch("incidents", url=feed.url)
    assert "I left out 1 row" in watching.look(1)[0]
    feed.records = [incident(2), incident(1), bad]
    assert watching.look(1) == [] and len(names(watching)) == 2


ERROR = json.dumps({"error": {"code": 498, "message": f"Invalid token {TOKEN}"}})


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ((200, {}, ERROR), "498 Invalid token [hidden]"),
        ((503, {}, TOKEN), "status 503"),
        ((302, {"Location": f"/elsewhere?token={TOKEN}"}, ""), "only what is in app.yaml"),
        ((200, {}, f"Sign in,{TOKEN}\n1,2"), "I cannot load incidents"),
        ((200, {}, '{"features": [{"attri'), "cut short"),
        ((200, {"Content-Length": 999}, "Incident Number\nID-BOF-1"), "cut partway"),
        ((200, {}, ""), "empty"),
    ],
)
def test_a_failure_is_told_once_without_the_token(watch, feed, caplog, monkeypatch, answer, said):
    monkeypatch.setenv("FEED_TOKEN", TOKEN)
    feed.answer = answer
    watching = watch("incidents", url=feed.url + "&token=${FEED_TOKEN}")
    (failed,) = watching.look()
    assert said in failed and "Token_0" not in failed + caplog.text
    assert [query["token"] for query in feed.asked] == [TOKEN, TOKEN]
    feed.answer = None
    (recovered,) = watching.look()
    assert "working again" in recovered


@pytest.mark.parametrize(
    ("limits", "said"),
    [
        (FetchLimits(pages=2), "more than 2 pages"),
        (FetchLimits(size=400), "Its answer is over"),
        (FetchLimits(seconds=1e-6), "did not answer"),
    ],
)
def test_limits_hold_over_all_pages(feed, limits, said):
    feed.records = [incident(n) for n in range(6)]
    with pytest.raises(Refused, match=said):
        Address(source(feed.url), limits).fetch()


def test_a_server_that_cannot_page_is_refused(feed):
    feed.records, feed.ignores_offset = [incident(n) for n in range(6)], True
    with pytest.raises(Refused, match="same page"):
        Address(source(feed.url)).fetch()


def test_settings_that_go_against_nifc_get_a_warning(feed):
    assert advice_on(source(feed.url, every="5m")) == []
    relative = f"{feed.url}%20AND%20Modified>CURRENT_TIMESTAMP-1"
    often, dated = advice_on(source(relative, every="90s"))
    assert "every 5 minutes" in often and "relative date" in dated
