import pytest

from standards import preparedness
from standards.findings import Refused

LOOKUPS = [
    preparedness.requirements,
    preparedness.northern_rockies_requirements,
    preparedness.drawdown,
]


def test_nmac_takes_the_top_crews_at_three_and_all_crews_at_four():
    assert "Type 1 and Type 2IA crews" in " ".join(preparedness.requirements(3).actions)
    assert "all crews" in " ".join(preparedness.requirements(4).actions)


def test_the_northern_rockies_gmac_is_activated_at_five():
    assert "GMAC is activated" in preparedness.northern_rockies_requirements(5).actions[0]


def test_drawdown_reads_one_column_of_the_matrix():
    columns = [preparedness.drawdown(level) for level in preparedness.LEVELS]
    assert [c.national_resources["Smokejumpers"] for c in columns] == ["16", "24", "24", "32", "40"]
    assert [c.area_resources["Type 2IA crews"] for c in columns] == ["0", "3", "5", "10", "15"]


@pytest.mark.parametrize("lookup", LOOKUPS)
@pytest.mark.parametrize("level", [0, 6, -1])
def test_a_level_outside_one_to_five_is_refused(lookup, level):
    with pytest.raises(Refused, match="from 1 to 5"):
        lookup(level)
