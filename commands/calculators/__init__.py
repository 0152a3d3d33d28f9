"""The calculators. Each takes a loose line, leads with the answer and names its section."""
