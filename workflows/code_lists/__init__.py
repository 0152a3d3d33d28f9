"""NWCG's lists of unit identifiers and position codes, in and out by file."""
