"""An order for a team, from the first call to the fill."""
