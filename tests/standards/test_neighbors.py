import pytest

from standards.directory import zones
from standards.findings import Refused
from standards.neighbors import neighbors_of, notes_on, read_dispatch_zone


def test_each_of_the_fourteen_centers_is_its_neighbors_neighbor():
    assert len(zones()) == 14
    for zone in zones().values():
        assert all(zone in neighbors_of(other) for other in neighbors_of(zone))


def test_the_table_governs_where_the_map_list_differs():
    assert "GDC" in read_dispatch_zone("DDC").neighbors
    assert [zone.code for zone in zones().values() if notes_on(zone)] == ["DDC", "GDC"]


@pytest.mark.parametrize("typed", ["kic", "MT-KIC", "usmtkic", "Kalispel", "kalispell dispatch"])
def test_a_center_is_read_by_code_or_name(typed):
    assert read_dispatch_zone(typed).code == "KIC"


@pytest.mark.parametrize("typed", ["ID-BDC", "Boise", "KXC", ""])
def test_another_center_is_not_mistaken_for_one_of_them(typed):
    with pytest.raises(Refused, match="not a Northern Rockies dispatch center"):
        read_dispatch_zone(typed)
