"""What can be done to an assignment."""
