"""The commands that serve every workflow: help, due, find, and choosing a center."""
