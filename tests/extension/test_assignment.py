from bot.demo.cast import DANA, OVERHEAD
from bot.demo.script import Script
from workflows.extension.whereabouts import unavailable, whereabouts


def test_a_released_person_is_on_days_off_after_the_return_travel(world):
    script = Script(world.office)
    one = script.form(DANA, "extend.track", incident="MT-FNF-567", name="Lena", first_day="6/30")
    script.form(DANA, "release", one, last_day="7/13", home="7/14")
    world.bot.settle()
    assert "Wed 7/15, Thu 7/16 and Fri 7/17" in world.card(OVERHEAD).shown
    with world.desk() as desk:
        (found,) = unavailable(desk)
        assert whereabouts(desk, found.state) == "on days off, available Sat 7/18"
