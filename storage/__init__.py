"""Tables, migrations, queries, the outbox, and reading and writing files."""
