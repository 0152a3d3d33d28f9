"""The national CIMT and buying team rotations, and ordering a team from them."""
