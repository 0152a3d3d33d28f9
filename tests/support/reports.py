"""Made-up reports, and importing and exporting with no process."""

import json

from workflows.core.files import export_engine, import_engine
from workflows.core.files.declarations import ExportScope

HEAD = "Incident Number,Incident Name,Request Number,Position,Received,Needed,Status\n"
REPORT = HEAD + (
    "ID-BOF-000410,Piñon Flat,O-21,DIVS,07/14/2026 1400,07/17/2026 0600,Open\n"
    "ID-BOF-000410,Piñon Flat,O-22,HECM (T),07/14/2026 2400,,Can fill\n"
    "NM-GNF-000077,=Tanks 1 & 2,E-9.2,ENGB,07/13/2026 0930,07/16/2026 0600,Filled\n"
    "NM-GNF-000077,=Tanks 1 & 2,A-3,HE2S,07/12/2026 0815,07/13/2026 1200,UTF\n"
)
ROTATION = "Week,1,2\n10/1/2026,Northwest,Great Basin\n10/8/2026,Great Basin,Southern\n"
UNITS = (
    "OBJECTID,UnitId,Gacc,State,Name\n1,USIDZZF,USUTGBC,ID,Made-up Forest\n2,CAABZZN,,AB,Abroad\n"
)
POSITIONS = "code,title\nDIVS,Division Supervisor\nZZZZ,Made-up Position\n"
INCIDENTS = (
    "UniqueFireIdentifier,IncidentName,FireCode,FireDiscoveryDateTime,IncidentSize,InitialLongitude\n"
    "2025-IDZZF-000031,O'Neil #2,P1ZZ,2025-06-12T19:41:12Z,246.2,-115.5\n"
    "2026-IDZZF-AB-12345,Tower,,2026-01-01T03:00:00Z,,\n"
)


def row(request="O-21", status="Open", received="07/14/2026 1400", needed="", at="ID-BOF-410"):
    return f"{at},,{request},,{received},{needed},{status}\n"


def load(world, content, what="requests"):
    with world.terminal.context(writes=True) as ctx:
        return import_engine.load(
            ctx, import_engine.importer_named(ctx.registry, what), content, "report.csv"
        )


def export(world, what="requests", format="json", incident=None, **scope):
    with world.terminal.context() as ctx:
        narrowed = ExportScope(incident and export_engine.find_incident(ctx, incident), **scope)
        exporter = export_engine.exporter_named(ctx.registry, what)
        return export_engine.export(ctx, exporter, format, narrowed).content


def listed(world, what="requests", **scope):
    """The rows of a JSON export."""
    return json.loads(export(world, what, **scope))


def tally(plan):
    """How many rows an import found new, changed and unchanged."""
    return plan.new.count, plan.changed.count, plan.unchanged
