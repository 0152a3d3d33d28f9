"""A coordinator blanks personal data in the log, and in every copy that the bot can reach."""
