"""Who is on duty, by hand or from a schedule, and which dispatcher has taken a record."""
