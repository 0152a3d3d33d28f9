"""The wall board: one read-only page that shows a center at a glance."""
