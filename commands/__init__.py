"""The /mob verbs: a line of text in, a Reply out."""
