"""The `sources` setting: folders and addresses that the running bot loads files from."""

import re
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PrivateAttr,
    SecretStr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from standards.findings import Refused, quoted
from standards.times import read_duration
from workflows.core.outside_addresses import VARIABLE

SETTINGS_FOLDER = "settings_folder"  # its key in the validation context
NEVER = timedelta.max
# Other lists, such as the rotation, may rightly stand for months.
_STALE_AFTER = {"requests": timedelta(hours=6), "incidents": timedelta(hours=24)}


def _read_interval(value: object) -> timedelta:
    seconds = re.fullmatch(r"(\d{1,6}) ?(?:s|secs?|seconds?)", str(value).strip().lower())
    try:
        span = timedelta(seconds=int(seconds[1])) if seconds else read_duration(str(value))
    except Refused:
        said = f"{quoted(str(value))} is not a length of time. Type it like 30s, 15m or 4h."
        raise ValueError(said) from None
    if span < timedelta(seconds=1):
        raise ValueError("it must be at least 1s")
    return span


def _read_interval_or_never(value: object) -> timedelta:
    if str(value).strip().lower() == "never":
        return NEVER
    return _read_interval(value)


def check_address(url: str) -> None:
    """Refuse an address that cannot be polled, without quoting it: it may hold a token."""
    try:
        parts = urlsplit(url)
        is_whole = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_whole = False
    if not is_whole:
        raise Refused("url must be a full address that starts with https:// or http://.")
    if "@" in parts.netloc:
        raise Refused("url cannot hold a user name and password. Use an address with a token.")


class Source(BaseModel):
    """One entry under `sources`."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)

    what: str = Field(alias="import")
    folder: str = ""
    url: SecretStr = SecretStr("")
    every: Annotated[timedelta, BeforeValidator(_read_interval)] | None = None
    stale_after: Annotated[timedelta, BeforeValidator(_read_interval_or_never)] | None = None
    skip_refused: bool | None = None
    _settings_folder: Path = PrivateAttr(default=Path())

    @field_validator("what")
    @classmethod
    def _in_the_plural(cls, what: str) -> str:
        what = what.strip().lower()
        return {"request": "requests", "incident": "incidents"}.get(what, what)

    @model_validator(mode="after")
    def _names_one_place(self, info: ValidationInfo) -> Self:
        if bool(self.folder.strip()) == bool(self.address):
            raise ValueError("it needs either a folder or a url, and not both")
        if self.address:
            try:
                check_address(VARIABLE.sub("1", self.address))
            except Refused as refusal:
                raise ValueError(str(refusal)) from None
        self._settings_folder = (info.context or {}).get(SETTINGS_FOLDER, Path())
        return self

    @property
    def address(self) -> str:
        """The URL as it is in the settings. It may hold a token, so it is never shown."""
        return self.url.get_secret_value().strip()

    @property
    def place(self) -> str:
        """The folder or the host, for messages."""
        if self.folder:
            return f"the folder {self.folder}"
        written = re.split("[/?#]", self.address.partition("//")[2])[0]
        return re.sub(r":\d+$", "", written)

    @property
    def path(self) -> Path:
        return self._settings_folder / Path(self.folder).expanduser()

    @property
    def interval(self) -> timedelta:
        return self.every or timedelta(minutes=1 if self.folder else 15)

    @property
    def longest_silence(self) -> timedelta:
        """How long it may bring nothing before it is stale."""
        if self.stale_after:
            return self.stale_after
        return max(_STALE_AFTER.get(self.what, NEVER), 2 * self.interval)

    @property
    def loads_the_rest(self) -> bool:
        """Whether refused rows are left out. No center can fix a row of a national list."""
        if self.skip_refused is None:
            return bool(self.address) and self.what == "incidents"
        return self.skip_refused
