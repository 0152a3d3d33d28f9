import re
import tomllib
from datetime import timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards import figures, limits
from standards.rulebook import companion_entries, entries, placeholders, search
from standards.rulebook.terms import stem, terms_in
from standards.sources import Document

QUESTIONS = Path(__file__).parent / "questions"
TUNED_ON = ("tuning", "looser", "dispatch-tuning", "dispatch-a")
CHAPTERS = sorted((Path(placeholders.__file__).parent / "chapters").iterdir())


def labelled(name):
    return tomllib.loads((QUESTIONS / f"{name}.toml").read_text(encoding="utf-8"))


def written():
    for path in CHAPTERS:
        for key, entry in tomllib.loads(path.read_text(encoding="utf-8")).items():
            if isinstance(entry, dict):
                yield key, entry


def first(question):
    """The entry given as the answer. A mere suggestion does not count."""
    found = search(question)
    return found.matches[0].key if found.sure else None


@pytest.mark.parametrize("name", TUNED_ON)
def test_the_right_entry_comes_first_for_95_in_100(name):
    questions = labelled(name)["questions"]
    missed = {asked: keys for asked, keys in questions.items() if first(asked) not in keys.split()}
    assert len(missed) <= len(questions) * 0.05, missed


def test_every_label_is_an_entry():
    for path in QUESTIONS.iterdir():
        assert set(" ".join(labelled(path.stem)["questions"].values()).split()) <= set(entries())


def test_an_off_topic_question_gets_no_answer():
    stray = [*labelled("tuning")["off_topic"], *labelled("dispatch-a")["off_topic"]]
    stray += ["what time is it", "what is 12 times 14", "how many days are in a year"]
    assert [question for question in stray if search(question).on_topic] == []


@pytest.mark.parametrize(
    ("keywords", "key"),
    [
        ("utf", "utf"),
        ("48 hours", "utf"),
        ("48hrs", "utf"),
        ("manifest", "international-manifest"),
        ("driving", "driving"),
        ("crew weight", "weights"),
        ("crewweight", "weights"),
        ("5300", "weights"),
        ("short team", "2017-short-and-long-teams"),
        ("preparedness", "preparedness-levels"),
        ("pl4", "level-4"),
        ("esf4", "esf4"),
        ("OF-315", "replacement"),
        ("lithium", "large-transport-cargo"),
        ("buying team config", "buying-team"),
    ],
)
def test_plain_keywords_get_a_sure_answer(keywords, key):
    assert first(keywords) == key


def test_every_entry_is_found_by_its_own_heading():
    assert [key for key, entry in entries().items() if first(entry.heading) != key] == []


def test_a_topic_belongs_to_one_entry_and_finds_it():
    for key, entry in entries().items():
        assert [first(topic) for topic in entry.topics] == [key] * len(entry.topics)


def test_keys_are_unique_and_fields_are_known():
    fields = {"title", "section", "answer", "more", "beside", "see", "words", "asks", "topics"}
    assert len(list(written())) == len(entries())
    assert all(set(entry) <= fields for _, entry in written())


def test_every_chapter_and_document_is_covered():
    sources = {entry.source for entry in entries().values()}
    assert {source.document for source in sources} == set(Document)
    national = {source.chapter for source in sources if source.document is Document.NATIONAL}
    assert national == set(range(10, 90, 10))


def test_an_answer_is_short_enough_to_lead_with():
    assert [key for key, entry in entries().items() if len(entry.answer) > 300] == []


def test_no_blank_shows_as_python():
    odd = re.compile(r"[{}\[\]]|datetime|\d:\d\d:\d\d")
    assert [key for key, entry in entries().items() if odd.search(entry.title + entry.text)] == []


def test_a_changed_limit_changes_the_entry(monkeypatch):
    changed = limits.Limit(timedelta(hours=36), limits.UTF_WINDOW.source)
    monkeypatch.setattr(limits, "UTF_WINDOW", changed)
    placeholders._values.cache_clear()
    try:
        assert "within 36 hours" in entries.__wrapped__()["utf"].answer
    finally:
        placeholders._values.cache_clear()


def test_figures_are_written_as_a_dispatcher_says_them():
    assert (
        placeholders.fill_placeholders("{CREW_POUNDS} {HOME_BY} {NR_CONFIRMATION}")
        == "5,300 2200 30 minutes"
    )


def test_every_figure_is_in_the_book():
    book = "".join(path.read_text(encoding="utf-8") for path in CHAPTERS)
    named = {name for name, item in vars(figures).items() if isinstance(item, limits.Limit)}
    as_tables_or_words = {"AIRTANKER_GALLONS", "PAYLOAD_TABLES", "ICS209_WEEKDAY"}
    assert {name for name in named if "{" + name not in book} == as_tables_or_words


def test_the_supplement_is_labelled_and_stands_beside_the_national_rule():
    national, supplement = entries()["utf"], entries()["nr-confirmation"]
    assert companion_entries(national) == [supplement]
    assert companion_entries(supplement) == [national]
    assert supplement.heading.endswith("(Northern Rockies only)")


def test_an_entry_stands_only_beside_a_national_one():
    for entry in entries().values():
        assert not entry.beside or entries()[entry.beside].source.document is Document.NATIONAL


def test_a_2017_rule_says_what_became_of_it():
    for entry in entries().values():
        if entry.source.document is Document.SUPERSEDED:
            assert re.search("^Replaced|^Dropped|2025 dropped", entry.answer), entry.key


def test_todays_rule_outranks_the_2017_one_unless_that_is_asked_for():
    assert first("overhead name requests") == "name-request-overhead"
    assert first("old rule on overhead name requests") == "2017-name-requests"


def test_a_plan_is_not_a_plane():
    assert stem("planned") == stem("plans") != stem("planes")
    assert terms_in("T2IA hot shots, R&R") == terms_in("type 2 IA hotshot days off")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.text("aeks 19.-/?'é火\n")
    | st.lists(st.sampled_from(["14", "209", "e", "the", "crew", "2.1"])).map(" ".join)
)
def test_any_text_can_be_asked(text):
    found = search(text)
    assert found.matches or not found.sure
