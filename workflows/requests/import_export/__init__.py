"""Request reports in, and the list of requests out."""
