import pytest
import yaml

from bot.config import load_settings
from bot.demo.cast import CENTER, SETTINGS
from standards.findings import Refused


def settings_with(folder, *sources):
    path = folder / "app.yaml"
    path.write_text(f"{yaml.safe_dump(SETTINGS)}sources: [{', '.join(sources)}]")
    return path


def test_a_folder_is_relative_to_the_settings_file(tmp_path):
    path = settings_with(tmp_path, "{import: requests, folder: inbox, every: 5s}")
    (source,) = load_settings(path).sources
    assert (source.path, source.interval.total_seconds()) == (tmp_path / "inbox", 5)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("{import: reqests, folder: a}", "Did you mean"),
        ("{folder: a}", "import is missing"),
        ("{import: requests}", "either a folder or a url"),
        ("{import: requests, folder: a, url: 'http://127.0.0.1/secret'}", "not both"),
        ("{import: requests, url: 'file:///secret'}", "https://"),
        ("{import: requests, url: 'http://me:secret@127.0.0.1/'}", "password"),
        ("{import: requests, folder: a, every: 5}", "every: .* like 30s"),
        ("{import: requests, folder: a, every: 0s}", "at least 1s"),
        ("{import: requests, folder: a, evry: 1m}", "evry is not a setting"),
        ("{import: rosters, folder: a, skip_refused: true}", "all at once"),
    ],
)
def test_a_wrong_source_is_refused_plainly(tmp_path, source, said):
    with pytest.raises(Refused, match=said) as refusal:
        load_settings(settings_with(tmp_path, source))
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (SETTINGS | {"orders_from": "MT-NRC"}, "orders_from belongs under a center"),
        ({"centers": [CENTER | {"contacts": {}}]}, "contacts belongs at the top level"),
        ({"centers": [CENTER | {"desks": {"default": None}}]}, "default is empty"),
    ],
)
def test_a_misplaced_or_empty_setting_is_named(tmp_path, settings, said):
    path = tmp_path / "app.yaml"
    path.write_text(yaml.safe_dump(settings))
    with pytest.raises(Refused, match=said):
        load_settings(path)


def test_doctor_names_a_mistake_in_a_centers_own_headings(mobdesk, tmp_path):
    headings = {"orders": {"No": "Request Number"}, "requests": {"Logged": "Recieved"}}
    (tmp_path / "app.yaml").write_text(yaml.safe_dump(SETTINGS | {"headings": headings}))
    out = mobdesk("doctor").out
    assert "headings > orders is not used" in out and '"Recieved", which is not a column' in out


def test_doctor_reports_each_source_and_polls_none(mobdesk, tmp_path, feed):
    address = f"{{import: incidents, url: '{feed.url}&token=secret', every: 1m}}"
    settings_with(tmp_path, "{import: requests, folder: inbox}", address)
    out = mobdesk("doctor").out
    assert "FIX   ID-NIC: I cannot load requests from the folder inbox. There is no folder" in out
    assert "every 5 minutes" in out and "secret" not in out and feed.asked == []
