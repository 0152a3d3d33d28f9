"""Cards, replies and text, as plain data."""
