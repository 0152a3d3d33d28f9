"""How a week of the rotation and an order for a team are shown."""
