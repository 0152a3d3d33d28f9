"""The web page: its routes, the snapshot that it draws, and the actions that it can take."""
