"""The /mob commands: a line of text in, a Reply out."""

import moved_names  # noqa: F401
