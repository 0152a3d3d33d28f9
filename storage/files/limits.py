"""How large a file may be. The limits stand far above real use, and only stop a wrong file."""

from dataclasses import dataclass

from standards.findings import Refused

MB = 1_000_000


@dataclass(frozen=True)
class Limits:
    size: int  # bytes as saved
    rows: int
    unpacked: int  # bytes of a workbook once it is unzipped
    memory: int  # bytes that opening a workbook may take
    seconds: float  # how long opening a workbook may take
    advice: str  # what to do about a file that is over a limit

    def check_size(self, size: int) -> None:
        if size > self.size:
            raise Refused(
                f"The file is larger than the limit of {self.size / MB:,g} MB. {self.advice}"
            )

    def check_rows(self, rows: int) -> None:
        if rows > self.rows:
            raise Refused(f"The file has more than the limit of {self.rows:,} rows. {self.advice}")


TERMINAL = Limits(
    size=200 * MB,
    rows=1_000_000,
    unpacked=600 * MB,
    memory=1500 * MB,
    seconds=180,
    advice="Split it and load the parts one by one.",
)
UPLOAD = Limits(
    size=10 * MB,
    rows=25_000,  # few enough that saving them keeps nobody else waiting long
    unpacked=100 * MB,
    memory=500 * MB,
    seconds=30,
    advice="Split it, or ask an admin to load it with mobdesk import.",
)
