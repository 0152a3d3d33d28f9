"""`/mob import` and `/mob export`."""

from commands.files import exporting, importing

PARTS = (importing.VERB, importing.IMPORT, exporting.VERB, exporting.EXPORT)
