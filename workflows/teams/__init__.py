"""Teams: who they are, what they are ordered for, and when they are available."""
