"""The dispatch standards as pure functions and tables, with no database, network or clock."""
