"""One package for each workflow, on the mechanisms in `core`."""

import moved_names  # noqa: F401
