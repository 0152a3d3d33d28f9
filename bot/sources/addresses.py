"""Fetches a source's address: a plain file, or every page of an ArcGIS query."""

import json
import os
import re
import time
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any
from urllib.parse import parse_qsl, quote, unquote, unquote_plus, urlencode, urlsplit

from bot import network
from standards.findings import Refused, quoted
from standards.phrases import counted
from storage.files.json_records import check_json_size, error_in, has_more
from storage.files.limits import MB
from workflows.core.files.sources import Source, check_address
from workflows.core.files.unattended import LIMITS
from workflows.core.outside_addresses import VARIABLE

_ARCGIS_QUERY = re.compile(r"/(Feature|Map)Server/\d+/query/?$", re.IGNORECASE)
# Without these, ArcGIS answers with a web page, with one column, or with an error.
_ARCGIS_DEFAULTS = {"f": "json", "outFields": "*", "where": "1=1"}
_NOT_SECRET = re.compile(r"(f|where|out(Fields|SR)|orderByFields|(return|result)\w+)=", re.I)
_RELATIVE_DATE = re.compile(
    r"\b(current_(timestamp|date|time)|sysdate|interval)\b|\b(now|get(utc)?date) ?\(", re.IGNORECASE
)
_WFIGS = re.compile(r"wfigs|T4QMspbfLg3qTGWY", re.IGNORECASE)  # the second is NIFC's ArcGIS ID
_WFIGS_REFRESH_SECONDS = 300
_SHORTEST_SECRET = 4
_SILENT_SECONDS = 30


@dataclass(frozen=True)
class FetchLimits:
    """For one poll, over all its pages."""

    size: int = LIMITS.size
    pages: int = 100
    seconds: float = 120


def advice_on(source: Source) -> list[str]:
    """Return how a source's settings go against what NIFC asks, or put its token at risk."""
    parts = urlsplit(VARIABLE.sub("1", source.address))
    values = {name.lower(): value for name, value in parse_qsl(parts.query)}
    advice = []
    if _WFIGS.search(parts.path) and source.interval.total_seconds() < _WFIGS_REFRESH_SECONDS:
        advice.append("WFIGS is refreshed every 5 minutes, so set every to 5m or more.")
    if _RELATIVE_DATE.search(values.get("where", "")):
        advice.append(
            "Its query has a relative date, which ArcGIS cannot cache and NIFC asks you not to "
            "use. Use a fixed date, or the layer of current incidents."
        )
    if parts.scheme == "http" and "token" in values:
        advice.append("Its token is sent unencrypted. Use https://.")
    return advice


class Address:
    """A source's URL, with each ${NAME} filled in from the environment."""

    def __init__(self, source: Source, limits: FetchLimits | None = None) -> None:
        self._limits = limits or FetchLimits()
        self._secrets: list[str] = []
        filled = VARIABLE.sub(self._value_of, source.address)
        check_address(filled)
        parts = urlsplit(filled)
        self._given = dict(parse_qsl(parts.query))
        self._secrets += [segment for segment in parts.path.split("/") if len(segment) > 15]
        for pair in parts.query.split("&"):
            if not _NOT_SECRET.match(pair):
                self._secrets.append(pair.partition("=")[2] or pair)
        query = parts.query
        if _ARCGIS_QUERY.search(parts.path):
            named = {name.lower() for name in self._given}
            lacking = {k: v for k, v in _ARCGIS_DEFAULTS.items() if k.lower() not in named}
            query = "&".join(filter(None, [query, urlencode(lacking)]))
        self._parts = parts._replace(path=_escaped(parts.path), query=_escaped(query), fragment="")

    def _value_of(self, variable: re.Match[str]) -> str:
        value = os.environ.get(variable[1], "").strip()
        if not value:
            raise Refused(f"Its url needs the environment variable {variable[1]}. Set it.")
        self._secrets.append(value)
        if "?" not in variable.string[: variable.start()]:
            return value
        return quote(value, safe="")

    def without_secrets(self, text: str) -> str:
        """Blank what may be a token in words that quote the server, even if it is cut short."""
        forms = set()
        for secret in self._secrets:
            if len(secret) >= _SHORTEST_SECRET:
                forms |= {secret, unquote(secret), unquote_plus(secret), _escaped(secret)}
        for form in sorted(forms, key=len, reverse=True):
            whole_or_start = rf"{re.escape(form)}|{re.escape(form[:6])}[^\s&'\"”]*"
            text = re.sub(whole_or_start, "[hidden]", text, flags=re.IGNORECASE)
        return text

    def fetch(self) -> bytes:
        """Return the whole content, or none for a query that matches nothing. Refuse otherwise."""
        deadline = time.monotonic() + self._limits.seconds
        content = self._get(self._parts.query, self._limits.size, deadline)
        first = _as_page(content)
        if first is None:
            return content
        page, features = first, list(first["features"])
        size, offset = len(content), self._number("resultOffset")
        pages, longest = 1, 0
        while has_more(page):
            if pages == self._limits.pages:
                raise Refused(f"It has more than {counted(pages, 'page')}. Narrow its query.")
            # ArcGIS may send an empty page and still have more.
            count = len(page["features"])
            longest = max(longest, count)
            step = count or longest or self._number("resultRecordCount")
            if not step:
                raise Refused("Its first page is empty. Add resultRecordCount=1000 to its query.")
            offset += step
            content = self._get(self._query_from(offset), self._limits.size - size, deadline)
            following = _as_page(content)
            if following is None:
                raise Refused(f"Page {pages + 1} of its answer is damaged.")
            if count and following["features"] == page["features"]:
                raise Refused("It sends the same page again and again. Narrow its query.")
            page = following
            features += page["features"]
            size += len(content)
            pages += 1
        if not features:
            return b""
        # The rest, such as a time stamp, would make every answer look new.
        kept = {name: first[name] for name in ("spatialReference", "crs") if name in first}
        return json.dumps(kept | {"features": features}, separators=(",", ":")).encode()

    def _number(self, name: str) -> int:
        for given, value in self._given.items():
            if given.lower() == name.lower() and value.isdecimal():
                return int(value)
        return 0

    def _query_from(self, offset: int) -> str:
        pairs = self._parts.query.split("&")
        kept = [pair for pair in pairs if pair and not pair.lower().startswith("resultoffset=")]
        return "&".join([*kept, f"resultOffset={offset}"])

    def _get(self, query: str, most_bytes: int, deadline: float) -> bytes:
        url = self._parts._replace(query=query).geturl()
        host = self._parts.hostname
        net = network.Network()
        try:
            answer = net.fetch(
                url,
                headers_for=lambda url: {"User-Agent": "mobdesk"},
                timeout=min(_SILENT_SECONDS, self._limits.seconds),
                max_bytes=most_bytes,
                deadline=deadline,
                follow_redirects=False,
            )
        except network.TooLarge:
            limit = f"{self._limits.size / MB:g} MB"
            raise Refused(f"Its answer is over {limit}. Ask for fewer rows or fields.") from None
        except network.FAILURES as error:
            raise Refused(net.explain(error, url)) from None
        if HTTPStatus.MULTIPLE_CHOICES <= answer.status < HTTPStatus.BAD_REQUEST:
            raise Refused(
                f"{host} redirects to another address, and I poll only what is in app.yaml. "
                "Put the final address there."
            )
        if answer.status != HTTPStatus.OK:
            raise Refused(net.explain_status(answer.status, url))
        if not answer.content.strip():
            raise Refused("Its answer is empty.")
        return answer.content


def _escaped(text: str) -> str:
    """Escape what may be typed but not sent, such as the spaces in a `where`."""
    text = re.sub("%(?![0-9A-Fa-f]{2})", "%25", text)
    return quote(text, safe="%/:?@!$&'()*+,;=~")


def _as_page(content: bytes) -> dict[str, Any] | None:
    """Return an ArcGIS or GeoJSON answer, or None if the content is something else."""
    if not content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
        return None
    check_json_size(content, LIMITS)
    try:
        page: dict[str, Any] = json.loads(content)
    except (ValueError, RecursionError):
        return None
    if page.get("error"):  # which comes with status 200
        raise Refused(f"The service answered with an error: {quoted(error_in(page), 200)}.")
    if not isinstance(page.get("features"), list):
        return None
    return page
