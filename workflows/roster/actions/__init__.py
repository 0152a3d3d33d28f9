"""What the buttons of master and mobilization rosters do."""
