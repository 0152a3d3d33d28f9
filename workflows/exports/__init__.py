"""The center-wide exports: the log, the deadlines, and one incident's whole record."""
