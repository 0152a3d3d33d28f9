"""`/mob clock list`: the clocks that can be started."""

from standards.clocks import RULES, ClockRule
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Code, Text


def _line(rule: ClockRule) -> Text:
    often = {0: "", 1: ", daily", 7: ", Fridays"}[rule.every_days]
    when = ", then ".join(duty.when for duty in rule.duties)
    return Code(rule.phrases[0]), f"  {rule.title}: {when}{often}"


def list_clocks() -> Reply:
    blocks: list[Block] = [
        Para((Bold("Clocks"), "\nStart one with ", Code("/mob clock NAME INCIDENT TIME"), ".")),
        Lines([_line(rule) for rule in RULES.values() if not rule.is_supplement]),
        Para(Bold("Northern Rockies")),
        Lines([_line(rule) for rule in RULES.values() if rule.is_supplement]),
        Para((Bold("Your own"), "\n", Code("/mob clock 1500 call Lolo back"))),
        Small("There is no timer for flight following, which needs a staffed desk."),
        Controls([line_button("Start a clock", "clock"), line_button("What is running", "due")]),
    ]
    return Reply("The clocks that can be started", blocks, {"clocks": list(RULES)})
