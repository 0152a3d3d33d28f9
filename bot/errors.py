"""Failures that need a sentence and no traceback."""


class Unreachable(Exception):
    """Something that the bot depends on did not answer."""
