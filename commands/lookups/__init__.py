"""The reference lookups, and the answer to a question that starts with no verb."""

from commands.lookups import define, neighbors, question, reporting, rule, unit

PARTS = (
    *rule.PARTS,
    *define.PARTS,
    *unit.PARTS,
    *neighbors.PARTS,
    *reporting.PARTS,
    *question.PARTS,
)
