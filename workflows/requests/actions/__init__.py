"""What can be done to a request of any kind, a file to a verb."""
