"""The demo: the real bot on a made-up busy day, in the practice workspace."""
