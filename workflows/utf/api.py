"""What other packages may use of this one."""

from workflows.utf.paste_reader import looks_pasted

__all__ = ["looks_pasted"]
