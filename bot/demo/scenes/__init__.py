"""The demo's made-up day, a module for each workflow."""
