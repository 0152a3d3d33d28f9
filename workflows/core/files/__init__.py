"""The import and export engines."""
