"""Forms: how they are declared, read and drawn."""
