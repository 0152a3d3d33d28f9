"""Team rosters, from the master roster to the agreement for one order."""
