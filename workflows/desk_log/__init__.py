"""The desk log: writing an entry, and reading the log back."""
