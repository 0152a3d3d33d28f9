"""Loads reports from the folders and addresses under `sources` in app.yaml, with nobody asking."""
