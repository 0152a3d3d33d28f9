"""UTF clocks and an international order. All of it is made up."""

from datetime import timedelta

from bot.demo.cast import BEN, DANA, INTERNATIONAL, OVERHEAD
from bot.demo.script import Scene, Script
from practice import Tip

CANON_CREEK = {"incident": "MT-FNF-000567", "incident_name": "Cañon Creek"}
JUNIPER = {"incident": "AZ-CRA-000231", "incident_name": "Juniper Flat"}


def requests(script: Script) -> None:
    script.form(BEN, "utf.start", **JUNIPER, request="E-96", position="ENG3", received="7/14 0815")
    script.form(BEN, "utf.start", **CANON_CREEK, request="C-4", position="CRW1", received="0610")
    helicopter = script.line(BEN, "utf AZ-CRA-231 A-7 HE2S received 7/13 1630")
    script.form(BEN, "utf", helicopter, reason="No Type 2 helicopter is free before Friday.")
    script.press(BEN, "can-fill", script.line(DANA, "utf MT-FNF-567 O-9 SOFC received 7/14 1115"))
    script.line(DANA, "utf MT-FNF-567 O-11 TFLD received 7/13 1000 needed 7/17 0600")


def canada(script: Script) -> None:
    order = script.form(
        DANA,
        "intl.start",
        incident="ID-NIC-000042",
        incident_name="Canada Support",
        request="O-3",
        zone="America/Toronto",
        needed="7/19 1800",
        country="Canada",
        traveler="Lena Marsh",
    )
    script.press(DANA, "tick", order, "manifest")


SCENES = (
    Scene(
        10,
        requests,
        [
            Tip(
                "Watch a deadline arrive",
                "O-11 reaches its 48 hours at 1000. Move the clock ahead an hour, then answer it.",
                channel=OVERHEAD.id,
                advance=timedelta(hours=1),
            ),
        ],
    ),
    Scene(
        40,
        canada,
        [
            Tip(
                "Clear someone for Canada",
                "Complete the checklist, submit the manifest, then record both clearances.",
                user=DANA.id,
                channel=INTERNATIONAL.id,
            )
        ],
    ),
)
