"""Text files in whatever encoding Excel, Notepad or PowerShell chose, brought to UTF-8."""

import codecs
import re

from standards.findings import Refused

SAVE_AGAIN = 'Open it in Excel and save it as "CSV UTF-8" or as an Excel workbook.'

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
# Western text has an accent here and there. Three such bytes in a row (no-break spaces aside), or
# one that Windows-1252 lacks or reads as ƒ, ‡ or the like, mean another code page.
_OTHER_CODE_PAGE = re.compile(
    "[\udc80-\udc9f\udca1-\udcff]{3}|[\udc81-\udc83\udc87-\udc89\udc8d\udc8f\udc90\udc9d]"
    # Such text can also pass in part for UTF-8, and then its strays lie beside other scripts.
    "|[\udc80-\udcff][\u0100-\u1fff\u3000-\ud7ff]|[\u0100-\u1fff\u3000-\ud7ff][\udc80-\udcff]"
)


def to_utf8(data: bytes) -> bytes:
    wide = _wide_encoding(data)
    if wide:
        try:
            return data.decode(wide).encode()
        except UnicodeDecodeError:
            raise Refused(f"The file is cut short or damaged. {SAVE_AGAIN}") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    if data.isascii():
        return data
    text = data.decode(errors="surrogateescape")
    foreign = _OTHER_CODE_PAGE.search(text)
    if foreign:
        line = 1 + max(text.count(end, 0, foreign.start()) for end in "\r\n")
        raise Refused(f"Row {line} is not text in UTF-8, UTF-16 or Windows-1252. {SAVE_AGAIN}")
    return _STRAY_BYTES.sub(_as_windows_1252, text).encode()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows itself by the zero half of each plain letter.
    head = data[:200]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    return None


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252")
