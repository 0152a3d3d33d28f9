"""Name requests at two stages. All of it is made up."""

from bot.demo.cast import BEN, DANA, GUS, OVERHEAD
from bot.demo.scenes.clocks import CANON_CREEK, JUNIPER
from bot.demo.script import Scene, Script, person
from practice import Tip


def name_requests(script: Script) -> None:
    script.form(
        BEN,
        "name.start",
        **JUNIPER,
        name="Whitlock, Noor",
        position="HECM (T)",
        priority=True,
        host_list_tried=True,
        employment="federal",
        dispatch_center="ID-BDC",
        confirmed_with="her supervisor",
        needed="7/19 0800",
    )
    analyst = script.form(
        DANA,
        "name.start",
        **CANON_CREEK,
        name="Quintero, José",
        position="FBAN",
        employment="federal",
        dispatch_center="NM-SFC",
        confirmed_with="José",
        needed="7/18 0700",
        justification="Modeled this drainage last season.",
    )
    script.form(DANA, "place", analyst, request="O-21", placed="0840", reviewer=person(GUS))


SCENES = (
    Scene(
        20,
        name_requests,
        [
            Tip(
                "Request someone by name",
                "A similar name was already requested. Confirm, then mark it placed.",
                command="/mob name AZ-CRA-231 O-40 FBAN for Jose Quintaro from NM-SFC as federal "
                "confirmed with Jose",
                user=DANA.id,
                channel=OVERHEAD.id,
            ),
        ],
    ),
)
