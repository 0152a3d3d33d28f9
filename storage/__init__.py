"""Tables, migrations, queries, the outbox, and reading and writing files."""

import moved_names  # noqa: F401
