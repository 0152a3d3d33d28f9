"""Several requests at once: their one card, and marking them together."""
