"""The national and area preparedness levels, and the directions that come with them."""
