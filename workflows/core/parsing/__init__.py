"""Reading typed lines."""
