"""Finds the files in a folder that have stopped changing. It only ever reads."""

import os
import re
import stat
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from standards.findings import Refused
from workflows.core.files.unattended import LIMITS

_NOT_A_REPORT = re.compile(
    r"^[.~]|~$"  # hidden files, Office's locks, and editors' copies
    r"|\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock|lnk|!sync)$"
    r"|^(desktop\.ini|thumbs\.db|icon\r)$"
    r"|^(?=\d*[a-f])[0-9a-f]{8}$",  # what Excel writes first, and then renames
    re.IGNORECASE,
)
_HIDDEN_ON_WINDOWS = stat.FILE_ATTRIBUTE_HIDDEN | stat.FILE_ATTRIBUTE_SYSTEM


@dataclass(frozen=True, order=True)
class File:
    """A file as it was at one look. Files sort by age, the oldest first."""

    modified: float
    path: Path
    size: int
    inode: int
    changed: float  # moves with every write, even if a sync program keeps `modified` still

    @property
    def name(self) -> str:
        """The name, less any character that cannot be stored or shown."""
        return "".join(char if char.isprintable() else "?" for char in self.path.name)

    def read(self) -> bytes | None:
        """Return the content, or None if the file has changed or gone since the look."""
        LIMITS.check_size(self.size)
        try:
            with self.path.open("rb") as opened:
                content = opened.read(self.size + 1)
        except FileNotFoundError:
            return None
        if _look_at(self.path) != self:
            return None
        return content


def _look_at(path: Path) -> File | None:
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    is_hidden = getattr(found, "st_file_attributes", 0) & _HIDDEN_ON_WINDOWS
    if is_hidden or not stat.S_ISREG(found.st_mode):
        return None
    return File(found.st_mtime, path, found.st_size, found.st_ino, found.st_ctime)


def files_in(folder: Path) -> list[File]:
    """Return the files that may be reports, or refuse if the folder cannot be read."""
    try:
        paths = [path for path in folder.iterdir() if not _NOT_A_REPORT.search(path.name)]
        return [file for file in map(_look_at, filter(_leads_somewhere, paths)) if file]
    except (FileNotFoundError, NotADirectoryError):
        raise Refused(f"There is no folder at {folder}. Make it, or correct app.yaml.") from None
    except OSError as error:
        raise Refused(f"The folder {folder} cannot be read: {error.strerror}.") from None


def _leads_somewhere(path: Path) -> bool:
    """Return False for a link that leads nowhere, which must not fail the whole folder."""
    return not path.is_symlink() or os.access(path, os.F_OK)


class Folder:
    """Remembers how each file looked, so that it is offered only once it has stood still."""

    def __init__(self, path: Path, still_for: timedelta) -> None:
        self._path = path
        self._still_for = still_for
        self._first_seen: dict[File, datetime] = {}
        self._done: set[File] = set()
        self.has_changing_files = False

    def ready(self, now: datetime) -> list[File]:
        """Return the files that have stood still and are not done, the oldest first."""
        present = files_in(self._path)
        self._done.intersection_update(present)
        waiting = [file for file in present if file not in self._done]
        self._first_seen = {file: self._first_seen.get(file, now) for file in waiting}
        still = [file for file in waiting if now - self._first_seen[file] >= self._still_for]
        self.has_changing_files = len(still) < len(waiting)
        return sorted(still)

    def done(self, file: File) -> None:
        self._done.add(file)
