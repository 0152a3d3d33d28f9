"""An international mobilization: the manifest, the two clearances, and the word to travel."""
