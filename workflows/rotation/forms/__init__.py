"""The questions that an order for a team asks."""
