"""Keeps released Python names working after they move. `table.py` lists them all.

Each top-level package imports this one, which installs an import hook. The hook answers for module
paths that are gone, and adds old members and keywords to modules as they load. Type checkers see
none of it, which keeps the product itself on the present names.
"""

import sys

from moved_names.import_hook import MovedNamesFinder

sys.meta_path.insert(0, MovedNamesFinder())
