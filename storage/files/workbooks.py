"""Excel workbooks, opened in a process of their own.

The library that reads them is native code and lays out a sheet's whole rectangle in memory. One
stray cell in the far corner, or a damaged file, can end the process it runs in. That must never
be the process that sends reminders.
"""

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from standards.findings import Refused
from storage.files.limits import MB, Limits

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # the stream that holds a locked xlsx
_TOO_LARGE_ERRORS = (b"memory allocation", b"MemoryError", b"limit exceeded")
_DAMAGED = (
    "The file is damaged or is not an Excel workbook. Open it in Excel and save it again, "
    "as a workbook or as CSV."
)
_TOO_LARGE = (
    "The workbook is too large to open. Often a stray cell lies far below or to the right of the "
    "table. Copy the table alone to a new workbook, or save it as CSV."
)
_HAS_PASSWORD = "The workbook has a password. Save a copy without one and load that."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def sheets(data: bytes, limits: Limits) -> Iterator[tuple[str, bytes]]:
    """Yield each visible sheet's name, and its cells as CSV."""
    if data.startswith(_ZIP):
        _check_unpacked_size(data, limits)
    elif _ENCRYPTED in data:
        raise Refused(_HAS_PASSWORD)
    output = io.BytesIO(_unpack(data, limits))
    while line := output.readline():
        name, size = json.loads(line)
        yield name, output.read(size)


def _check_unpacked_size(data: bytes, limits: Limits) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refused(_DAMAGED) from None
    if unpacked > limits.unpacked:
        raise Refused(
            f"The workbook unpacks to {unpacked / MB:,.0f} MB, and the limit is "
            f"{limits.unpacked / MB:,g} MB. Save the table alone as CSV."
        )


def _unpack(data: bytes, limits: Limits) -> bytes:
    script = Path(__file__).with_name("unpack.py")
    command = [sys.executable, "-P", str(script), str(limits.memory)]
    try:
        result = subprocess.run(command, input=data, capture_output=True, timeout=limits.seconds)
    except subprocess.TimeoutExpired:
        raise Refused(_TOO_LARGE) from None
    if result.returncode == 0:
        return result.stdout
    if b"ModuleNotFoundError" in result.stderr:  # the installation's fault, not the file's
        raise RuntimeError(result.stderr.decode(errors="replace"))
    if b"PasswordError" in result.stderr:
        raise Refused(_HAS_PASSWORD)
    too_large = any(sign in result.stderr for sign in _TOO_LARGE_ERRORS)
    raise Refused(_TOO_LARGE if too_large else _DAMAGED)
