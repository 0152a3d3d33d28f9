"""The dispatch standards as pure functions and tables, with no database, network or clock."""

import moved_names  # noqa: F401
