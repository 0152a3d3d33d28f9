"""The reference lookups, and the answer to a question that starts with no command."""
