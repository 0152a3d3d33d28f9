"""Writing files: the mechanism, and the exports that belong to no one workflow."""
