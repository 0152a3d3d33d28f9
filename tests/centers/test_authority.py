"""Once `orders_from` tells the centers apart, each sets only what is its own."""

import pytest

from bot.demo.cast import CORA
from standards.findings import Refused
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC, THREE_CENTERS
from workflows.core.context import ANY_PREVIEW
from workflows.core.files.import_engine import importer_named, load

UNITS = KIC, NRC, NICC


@pytest.fixture
def three(make_world):
    return make_world(slack=False, **THREE_CENTERS)


def import_at(world, center, what, text):
    with world.context(writes=True, center=center) as ctx:
        ctx.confirmed = ANY_PREVIEW
        load(ctx, importer_named(ctx.registry, what), text.encode(), f"{what}.csv")


def only(world, whose, step):
    """Check that the step is refused at the other centers, naming this one, and then take it."""
    for unit in UNITS:
        if unit != whose:
            with pytest.raises((NotDone, Refused), match=f"is the job of .*{whose}"):
                step(world.person(CORA, unit))
    step(world.person(CORA, whose))


def test_a_local_coordinator_cannot_set_national_pl_5(three):
    only(three, NICC, lambda cora: cora.send_form("pl.set", coordinator_on=True))
    only(three, NICC, lambda cora: cora.run("pl set nmac teams"))
    only(three, NICC, lambda cora: cora.run("pl set national 5"))
    assert three.ask("pl", center=KIC)["data"]["national"] == 5


def test_an_area_level_is_its_centers_and_holds_below_it(three):
    for line in ("pl set area 4", "pl set"):
        with pytest.raises(NotDone, match=f"is the job of .*{NRC}"):
            three.person(CORA, KIC).run(line)
    three.person(CORA, NRC).run("pl set area 4")
    assert [three.ask("pl", center=unit)["data"]["area"] for unit in UNITS] == [4, 4, None]
    assert set(three.person(CORA, NRC).form_fields("pl.set")) == {"area", "gmac", "reason"}


def test_the_national_rotations_are_the_top_centers(three):
    only(three, NICC, lambda cora: cora.send_form("rotation.week", areas="NR, GB"))
    only(three, NICC, lambda cora: cora.send_form("rotation.buying", areas="NR, GB"))
    table = "Week,1,2\n7/16/2026,SW,NW\n"
    only(three, NICC, lambda cora: import_at(three, cora.center, "rotation", table))
    assert not three.person(CORA, KIC).reply_to_line("rotation edit").ok


def test_an_areas_teams_are_its_centers(three):
    only(three, NRC, lambda cora: cora.send_form("teams.add", name="NR 1", area="NRCC"))
    only(three, NRC, lambda cora: cora.send_form("teams.status", arg="NR 1", code="O-R"))
    only(three, NRC, lambda cora: cora.send_form("rotation.own", arg="cimt NR", teams="NR 1"))
    only(three, NRC, lambda cora: import_at(three, cora.center, "teams", "Team,Area\nNR 2,NR\n"))
    only(three, NRC, lambda cora: cora.send_form("teams.remove", arg="NR 1", reason="Disbanded"))
    # The Great Basin has no center here.
    only(three, NICC, lambda cora: cora.send_form("teams.add", name="GB 1", area="GB"))


@pytest.mark.parametrize(
    ("others", "may"),
    [
        ({KIC: {}, NRC: {}}, [KIC, NRC, "AZ-PHC"]),
        ({KIC: {"orders_from": NRC}, NRC: {"orders_from": NICC}}, [NRC]),
        ({KIC: {"orders_from": NRC}}, [KIC]),
    ],
)
def test_who_sets_the_national_level_when_nicc_is_not_here(make_world, others, may):
    world = make_world(slack=False, center={"unit": "AZ-PHC"}, other_centers=others)
    tried = enumerate([*others, "AZ-PHC"], 2)
    assert [unit for n, unit in tried if world.ask(f"pl set {n}", center=unit)["ok"]] == may
