"""A call in words."""

from standards.call_order import Basis
from workflows.rotation.orders.model import Order, TeamType

_WHY = {
    Basis.STAGED_HERE_BY_NICC: "NICC has staged it in {area}, so it is first there",
    Basis.STAGED_HERE: "it is on GACC preposition in {area}, so it is first there",
    Basis.OWN_AREA: "an area fills from its own teams first",
    Basis.NICC_PREPOSITION: "it is on NICC preposition, so it is first nationally",
    Basis.ROTATION: "it is next on the {rotation} rotation",
    Basis.RESTART: "the national rotation has started again at the top",
    Basis.ANYWHERE: "there is no national rotation for a {team}",
    Basis.OVERRIDE: "NMAC has directed it",
    Basis.REASSIGNMENT: "{area} is reassigning it",
}


def why(order: Order, basis: Basis) -> str:
    rotation = "buying team" if order.type is TeamType.BUYING else "national"
    return _WHY[basis].format(area=order.area, rotation=rotation, team=order.type.label)


def up_next(order: Order) -> str:
    if order.up:
        return f"{order.up.who} is up: {why(order, order.up.basis)}."
    return "It waits for NMAC." if not order.is_approved else "Nobody is left to call."
