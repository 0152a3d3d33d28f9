"""Name requests: checked, confirmed, placed, reviewed by the sending area, and filled."""
