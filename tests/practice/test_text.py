import pytest

from practice import mrkdwn

NAMES = {"UANA": "Ana Ruiz", "CDESK": "overhead"}


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("*bold _both_* ~gone~ `*code*`", "bold both gone *code*"),
        ("snake_case_name, 2*3*4, a * b * c", "snake_case_name, 2*3*4, a * b * c"),
        ("*<https://example.org/a*b|a link>*", "a link"),
        ("&amp;lt; &lt;!here&gt; &quot;", "&lt; <!here> &quot;"),
        ("<@UANA> in <#CDESK|> <!date^1^{date}|Jan 1>", "@Ana Ruiz in #overhead Jan 1"),
        ("a\n> b\n&gt; c\nd", "a\nb\nc\nd"),
        ("a\n```\n*b*\n```\nc", "a\n*b*\nc"),
        (":fire: at 14:00:00 :unheard_of:", "🔥 at 14:00:00 :unheard_of:"),
    ],
)
def test_a_reader_sees_no_markup(written, shown):
    assert mrkdwn.plain(mrkdwn.parse(written, NAMES)) == shown


@pytest.mark.parametrize(
    ("written", "verbatim", "pinged"),
    [
        ("@here", False, {"here"}),
        ("*@channel*", False, {"channel"}),
        ("@here", True, set()),
        ("desk@here.org", False, set()),
        ("&lt;!channel&gt;", False, set()),
        ("<!everyone> `<@UANA>`", True, {"everyone", "UANA"}),
    ],
)
def test_only_verbatim_stops_a_bare_mass_ping(written, verbatim, pinged):
    assert set(mrkdwn.mentions(mrkdwn.parse(written, NAMES, verbatim))) == pinged
