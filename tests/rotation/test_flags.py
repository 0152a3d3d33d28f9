"""Whoever orders a team and answers for NMAC too is flagged."""


def test_naming_yourself_for_nmac_is_flagged_and_not_remembered(coordinator):
    coordinator.set_level(3)
    order = coordinator.order(approver=coordinator.person)
    assert "named themselves as an approver: NMAC" in order["approval"]["flags"][0]
    assert coordinator.run("approvers")["approvers"]["NMAC"] is None
