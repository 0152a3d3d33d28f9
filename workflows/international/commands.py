"""`/mob intl`."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from standards.findings import Refused, note, quoted
from standards.times import read_time
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import NEEDED, split_keywords, split_request
from workflows.core.read_context import ReadContext
from workflows.international.actions import START


def _zone_typed(ctx: ReadContext, needed: str) -> tzinfo | None:
    try:
        return read_time(needed, ctx.now, ctx.zone).zone
    except Refused as refusal:
        if not needed[-1].isalpha():
            raise
        raise Refused(f"{refusal} A zone abroad goes by name, as in Australia/Sydney.") from None


def intl(ctx: Context, text: str) -> Outcome:
    head, values = split_keywords(text, NEEDED | {"country": "country", "traveler": "traveler"})
    incident, request, rest = split_request(head)
    if rest:
        raise Refused(f"I cannot place {quoted(rest)}. Put needed, country or traveler before it.")
    if "needed" in values:
        typed = _zone_typed(ctx, values["needed"])
        values["zone"] = typed.key if isinstance(typed, ZoneInfo) else ctx.zone.key
        if typed is None:
            text = (
                f"No zone was given, so I took the needed time as this center's ({ctx.zone.key}). "
                "If the order means the destination's, use Change details on the card."
            )
            ctx.warnings.append(note(text))
    return run_or_open_form(ctx, START, {"incident": incident, "request": request, **values})


COMMAND = Command(
    "intl",
    "Track an international order from its manifest to clearance",
    intl,
    examples=[
        "intl ID-NIC-000042 O-3 needed 7/25 0800 America/Edmonton country Canada",
        "intl",
    ],
    aliases=["international", "manifest"],
    writes=True,
    menu="International",
    order=40,
)
