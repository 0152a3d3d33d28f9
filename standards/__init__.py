"""The rulebook: pure functions and reference tables, with no database, network or clock."""
