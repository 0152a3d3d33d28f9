"""What can be done to a name request, a file to a verb."""
