"""What can be done to an order for a team, and to a week of the rotation."""
