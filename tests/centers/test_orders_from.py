"""The ordering chain in the settings, and answering as any center."""

import json

import pytest
import yaml

from bot.config import read_settings
from standards.findings import Refused
from tests.support.centers import center_settings


def file_with(orders_from):
    centers = [center_settings(unit, {"orders_from": up}) for unit, up in orders_from.items()]
    return {"centers": centers}


@pytest.mark.parametrize(
    ("orders_from", "chain", "top"),
    [
        ({"MT-KIC": "mtnrc", "MT-NRC": "ID-NIC", "ID-NIC": None}, "MT-KIC MT-NRC ID-NIC", "ID-NIC"),
        ({"MT-KIC": "MT-NRC", "MT-NRC": "ID-NIC"}, "MT-KIC MT-NRC", "MT-NRC"),
        ({"MT-KIC": "MT-NRC", "ID-NIC": None}, "MT-KIC", "ID-NIC"),
        ({"MT-KIC": "MT-NRC"}, "MT-KIC", "MT-KIC"),
        ({"MT-KIC": None, "ID-NIC": None}, "MT-KIC", "MT-KIC"),
    ],
)
def test_the_chain_and_its_top(registry, orders_from, chain, top):
    settings = read_settings(file_with(orders_from), registry)
    local = settings.centers[0]
    assert [center.unit for center in settings.chain(local)] == chain.split()
    assert settings.top(local).unit == top


@pytest.mark.parametrize(
    ("orders_from", "said"),
    [
        ({"MT-KIC": "mt-kic"}, "MT-KIC has itself"),
        ({"MT-KIC": "MT-NRC", "MT-NRC": "MT-KIC"}, "MT-KIC → MT-NRC → MT-KIC"),
        ({"MT-KIC": "MT-NRC", "MT-NRC": "ID-NIC", "ID-NIC": "MT-NRC"}, "circle"),
        ({"MT-KIC": "the area center"}, "orders_from"),
    ],
)
def test_a_chain_that_does_not_go_up_is_refused(registry, orders_from, said):
    with pytest.raises(Refused, match=said):
        read_settings(file_with(orders_from), registry)


def test_ask_answers_as_the_center_named(mobdesk, tmp_path):
    settings = file_with({"MT-KIC": "MT-NRC", "MT-NRC": None})
    (tmp_path / "app.yaml").write_text(yaml.safe_dump(json.loads(json.dumps(settings))))
    started = mobdesk("ask", "--center", "mtnrc", "--json", "utf MT-FNF-567 O-1")
    assert json.loads(started.out)["data"]["center"] == "MT-NRC"
    assert "Nothing is due" in mobdesk("ask", "due").out
    unknown = mobdesk("ask", "--center", "ID-NIC", "due")
    assert (unknown.status, "Use MT-KIC or MT-NRC" in unknown.err) == (2, True)
