"""The web page: its routes, what it shows (snapshot) and what it can do (gestures)."""
