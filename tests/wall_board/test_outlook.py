from bot.demo.cast import TEAMS
from tests.support import reports
from tests.support.extensions import ExtensionDispatcher, pdf_pages
from tests.support.rotation import load_teams
from workflows.teams.api import TeamBoard, team_rows


def days_of(world, name):
    """A team's 22 days, a letter each, with a bar before today. Small letters are expected."""
    with world.context() as ctx:
        (row,) = [row for row in team_rows(TeamBoard(ctx)) if row.name == name]
    letters = ""
    for one in row.stretches:
        letter = "." if one.activity == "unknown" else one.activity[0].upper()
        letters += (letter.lower() if one.is_expected else letter) * one.days
    return f"{letters[:7]}|{letters[7:]}"


def test_an_assignment_is_followed_through_its_extension_release_and_rest(direct):
    load_teams(direct)
    desk = ExtensionDispatcher(direct)
    assert days_of(direct, "North 1") == ".......|AAAAAAAAAAAAAAA"
    team = desk.track_team(name="North 1")
    assert days_of(direct, "North 1") == "CCCCCCC|CCCtrrrrrrraaaa"
    request = desk.extend(team, added="4", why="None.")
    assert days_of(direct, "North 1") == "CCCCCCC|CCCtrrrrrrraaaa"
    desk.sign(request)
    assert days_of(direct, "North 1") == "CCCCCCC|CCCEEEEtrrrrrrr"
    desk.send_form("release", team, last_day="7/18", home="7/20")
    assert days_of(direct, "North 1") == "CCCCCCC|CCCETTRRRRRRRAA"
    assert direct.ask("teams North 1")["data"]["teams"][0]["available_on"] == "2026-07-28"


def test_a_team_that_nobody_released_is_never_shown_as_back(direct):
    load_teams(direct)
    ExtensionDispatcher(direct).track_team(name="North 1")
    direct.advance(days=12)
    assert days_of(direct, "North 1") == "CCCCCCC|Ctrrrrrrraaaaaa"
    (page,) = pdf_pages(reports.export(direct, "outlook", "pdf"))
    assert "Cañon Creek · not released" in page


def test_a_listing_shows_until_it_lapses_and_a_canceled_assignment_does_not(direct):
    load_teams(direct, "Team,Area,Status,Available On\nA,North,U,7/20\nB,North,C,\nC,North,AN,\n")
    desk = ExtensionDispatcher(direct)
    team = desk.track_team(name="C", ic_travels="7/17")
    assert days_of(direct, "A") == ".......|UUUUUAAAAAAAAAA"
    assert days_of(direct, "B") == ".......|CCCCCCCCCCCCCCC"
    assert days_of(direct, "C") == ".......|TTTCCCCCCCCCCCC"
    desk.send_form("cancel", team, reason="Rain.")
    assert days_of(direct, "C") == ".......|AAAAAAAAAAAAAAA"


def test_the_pdf_is_one_page_however_many_teams_there_are(direct):
    assert "No teams are listed" in pdf_pages(reports.export(direct, "outlook", "pdf"))[0]
    load_teams(direct, "Team,Area,IC\n" + "".join(f"Team {n},North,Peña 李\n" for n in range(100)))
    ExtensionDispatcher(direct).track_team(name="Team 99")
    (page,) = pdf_pages(direct.terminal.reply_to_line("teams pdf").files[0].content)
    assert "no room for 30 more teams" in page and "Cañon Creek · day 12 of 14" in page


def test_the_pdf_comes_from_a_button_and_with_the_thursday_notice(world, dana):
    load_teams(world)
    dana.click(dana.mob("teams"), "Outlook (PDF)")
    world.advance(hours=12, minutes=1)
    asked, thursday = world.slack.files
    assert (asked.name, thursday.name) == (
        "team-outlook-2026-07-15.pdf",
        "team-outlook-2026-07-16.pdf",
    )
    assert "as posted: South, East" in pdf_pages(thursday.content)[0]
    assert any(message.files for message in world.slack.messages(TEAMS.id))
