"""`/mob clock`: the standards' other clocks, and a dispatcher's own, once or recurring."""
