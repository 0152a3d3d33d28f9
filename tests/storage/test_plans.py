import pytest
from sqlalchemy import event

from storage.records import column
from workflows.core.reminders.audit import audit
from workflows.core.reminders.tick import queue_reminders


@pytest.mark.stores("sqlite")
def test_no_lookup_write_tick_or_audit_reads_through_every_record(direct):
    for n in range(1, 30):
        direct.ask(f"utf MT-FNF-567 O-{n} received 49h ago")
    plans = {}

    @event.listens_for(direct.runtime.database.engine, "before_cursor_execute")
    def explain(db, cursor, statement, values, context, many):
        if not many and statement.startswith(("SELECT", "UPDATE", "DELETE")):
            plans[statement] = [
                row[3] for row in cursor.execute(f"EXPLAIN QUERY PLAN {statement}", values)
            ]

    for line in ("due", "find O-1", "find fnf", "find MT-FNF-567 O-2", "utf MT-FNF-567 E-1"):
        assert direct.ask(line)["ok"]
    queue_reminders(direct.runtime)
    audit(direct.runtime)
    with direct.context() as ctx:
        assert len(list(ctx.records.where(column.id.in_(range(2000))))) == 30
    slow = {
        statement: step
        for statement, steps in plans.items()
        for step in steps
        if step.startswith(("SCAN records", "SCAN log"))
        or (step.startswith("SEARCH records") and step.endswith("(center=?)"))
    }
    assert len(plans) > 15 and slow == {}
