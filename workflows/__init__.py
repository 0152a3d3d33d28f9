"""One package for each workflow, on the mechanisms in `core`."""
