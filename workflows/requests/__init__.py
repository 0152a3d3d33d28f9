"""Resource requests: their numbers and statuses."""
