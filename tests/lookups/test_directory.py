import pytest

from bot.demo.cast import MAIN
from workflows.core.files.declarations import Importer
from workflows.core.files.import_engine import load

# All made up.
UNITS = """UnitId,Gacc,Agency,Name
USUTZZF,USUTGBC,FS,Zebra Ridge National Forest
USUTZDC,USUTGBC,,Zebra Dispatch
USIDKIC,USUTGBC,,Kite Interagency Center
"""
INCIDENTS = """UniqueFireIdentifier,IncidentName,DispatchCenterID
2024-UTZZF-000001,Old,UTOLC
2026-UTZZF-000002,New,UTZDC
"""
POSITIONS = "code,title\nZZZB,Zeppelin Boss\n"


@pytest.fixture
def imported(direct):
    importers = {one.name: one for one in direct.runtime.registry.all(Importer)}
    for kind, text in (("units", UNITS), ("incidents", INCIDENTS), ("positions", POSITIONS)):
        with direct.context(writes=True) as ctx:
            ctx.confirmed = "*"
            load(ctx, importers[kind], text.encode(), f"{kind}.csv")
    return direct


def matches(world, line):
    return world.ask(line)["data"]["matches"]


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("mt-fnf", "Kalispell (MT-KIC)"),
        ("USMTFNF", "Kalispell (MT-KIC)"),
        ("flathead nf", "Kalispell (MT-KIC)"),
        ("MT-FNF-000567", "Kalispell (MT-KIC)"),
        ("northwest gacc", "(503) 808-2720"),
        ("flathed forest", "Kalispell (MT-KIC)"),
        ("MT-NWS", "Kootenai (MT-KDC) for Libby Unit"),
        ("NDC", "ND-DPF"),
        ("nicc", "(208) 387-5400"),
        ("south ops", "(951) 276-6721"),
        ("great basin", "(801) 531-5320"),
        ("great basin cache", "(208) 387-5104"),
        ("seat coordinator", "(208) 387-5419"),
    ],
)
def test_the_standards_own_units_need_no_import(direct, typed, says):
    assert says in matches(direct, f"unit {typed}")[0]["text"]


def test_the_offices_can_be_listed(direct):
    assert [len(matches(direct, f"unit {kind}")) for kind in ("gaccs", "caches")] == [11, 15]


@pytest.mark.parametrize("typed", ["UT-ZZF", "zzf", "zebra ridge", "zebrra forest", "zebra usfs"])
def test_an_imported_unit_has_the_center_of_its_latest_incident(imported, typed):
    best = matches(imported, f"unit {typed}")[0]
    assert best["title"] == "UT-ZZF: Zebra Ridge National Forest"
    assert "Zebra Dispatch (UT-ZDC)" in best["text"] and "GACC: GBCC" in best["text"]


def test_a_code_with_no_state_gives_every_such_unit_and_the_centers_own_state_first(imported):
    assert [match["code"] for match in matches(imported, "unit kic")] == ["ID-KIC", "MT-KIC"]


def test_one_of_a_long_list_opens_from_its_menu(dana):
    dana.click(dana.mob("unit forest"), "MT-LNF: Lolo National Forest")
    assert "GACC: NRCC" in dana.told.shown


def test_an_unknown_unit_gets_a_suggestion(dana):
    dana.click(dana.mob("unit MT-FNX"), "MT-FNF")
    assert "Flathead National Forest" in dana.told.shown


def test_define_knows_imported_positions_both_ways(imported):
    for typed in ("zzzb", "zeppelin boss", "zepelin"):
        assert matches(imported, f"define {typed}")[0]["title"] == "ZZZB: Zeppelin Boss"


def test_define_gives_every_meaning_and_leads_on_to_the_directory(dana):
    answer = dana.mob("define oscc")
    assert "Operations Section Chief" in answer.shown and "Southern California" in answer.shown
    dana.click(answer, "In the directory")
    assert "(951) 276-6721" in dana.told.shown


def test_neighbors_are_codes_in_alphabetical_order(direct):
    assert direct.ask("neighbors NDC")["data"]["neighbors"] == ["LEC", "MCC"]
    assert "GDC" in direct.ask("neighbors dillon")["data"]["neighbors"]
    assert len(direct.ask("neighbors")["data"]["neighborhoods"]) == 14


def test_neighbors_alone_means_this_centers_own(make_world):
    world = make_world(center={"unit": "MT-KDC"})
    assert world.ask("neighbors")["data"]["neighbors"] == ["CDC", "KIC", "MDC"]


def test_a_coordinator_suspends_the_policy_and_everyone_is_told(world, cora, dana):
    cora.click(cora.mob("neighbors KIC"), "Suspend the policy")
    cora.send({"Reason": "NRCC <!channel> at PL 5"})
    (notice,) = world.notices(MAIN)
    assert "suspended" in notice.shown and not notice.pings
    world.restart(hours=1)
    shown = dana.mob("neighbors KIC").shown
    assert "Order through NRCC. Cora Diaz, Wed 7/15 1200 MDT: NRCC <!channel> at PL 5" in shown
    assert "may order" not in shown

    cora.mob("neighbors suspend again")
    assert "already suspended" in cora.send().shown
    cora.close()
    cora.mob("neighbors resume")
    cora.send()
    assert world.ask("neighbors KIC")["data"]["suspended"] is False
    assert "back in effect" in world.notices(MAIN)[-1].shown


def test_a_dispatcher_cannot_suspend_the_policy(dana):
    assert "Suspend the policy" not in dana.mob("neighbors KIC").buttons
    assert "Only a coordinator" in dana.mob("neighbors suspend because").shown


@pytest.mark.parametrize(
    ("typed", "code"), [("DIVS-T", "DIVS"), ("divs trainee", "DIVS"), ("what is a GACC?", "GACC")]
)
def test_a_code_is_defined_whatever_is_said_around_it(direct, typed, code):
    assert matches(direct, f"define {typed}")[0]["code"] == code
