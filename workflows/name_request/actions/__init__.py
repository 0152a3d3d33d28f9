"""What can be done to a name request."""
