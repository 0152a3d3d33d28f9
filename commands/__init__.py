"""The /mob commands: a line of text in, a Reply out."""
