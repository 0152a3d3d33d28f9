"""A roster's approvers are named before its chain exists, and are still checked."""

from bot.demo.cast import CORA, DANA
from bot.demo.script import person


def test_a_dispatcher_who_names_herself_on_the_call_is_flagged(negotiation):
    negotiation.agree(60, call={"area": person(DANA)})
    (flag,) = negotiation.data["approvals"]["flags"]
    assert flag == f"{DANA.name} named themselves as an approver: Area coordinating group."
    assert flag in negotiation.world.notices(CORA)[-1].shown
