"""Loading files: the mechanism, and the imports that belong to no one workflow."""

from workflows.core.headings import Headings
from workflows.imports import incidents, lists, requests, rotation

PARTS = (
    Headings,
    requests.IMPORTER,
    rotation.IMPORTER,
    incidents.IMPORTER,
    lists.UNITS.importer,
    lists.POSITIONS.importer,
)
