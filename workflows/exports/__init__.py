"""Writing files: the mechanism, and the exports that belong to no one workflow."""

from workflows.exports import calendars, incident, lists, log, records

PARTS = (
    records.REQUESTS,
    log.EXPORTER,
    incident.EXPORTER,
    calendars.DEADLINES,
    calendars.ROTATION,
    *lists.EXPORTERS,
)
