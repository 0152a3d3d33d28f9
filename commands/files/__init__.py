"""`/mob import` and `/mob export`."""
