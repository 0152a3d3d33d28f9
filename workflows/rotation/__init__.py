"""The national CIMT rotation, orders for teams, and the team board."""
