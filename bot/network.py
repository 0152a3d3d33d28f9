"""The way out of this machine: one proxy and one set of certificates, for every connection."""

import math
import os
import re
import socket
import ssl
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from email.message import Message
from functools import cache
from http.client import HTTPException, HTTPResponse, IncompleteRead, InvalidURL
from pathlib import Path
from urllib.parse import quote, unquote, urljoin, urlsplit
from urllib.request import (
    HTTPHandler,
    HTTPSHandler,
    OpenerDirector,
    ProxyHandler,
    Request,
    getproxies,
    proxy_bypass,
)

from standards.findings import Refused

TIMEOUT = 10
FAILURES = (OSError, HTTPException)  # all that `Network.fetch` raises
_REDIRECTS = (301, 302, 303, 307, 308)
_MAX_REDIRECTS = 5
_UNTRUSTED = (
    "If your network inspects traffic, add its CA certificate to the system's, "
    "or name its file in SSL_CERT_FILE"
)


class TooLarge(HTTPException):
    """The answer is longer than the caller would take."""


@dataclass(frozen=True)
class Fetched:
    status: int
    headers: Message
    content: bytes


class Network:
    """The proxy and the certificates that the environment and the system name.

    An https address goes through HTTPS_PROXY, or else HTTP_PROXY. A plain http address goes
    through HTTP_PROXY alone, unless `one_proxy` asks that it be treated like the others.
    """

    def __init__(self, *, one_proxy: bool = False) -> None:
        named = getproxies()  # the environment's, or else those of Windows or macOS
        self._proxy = _read_proxy(named.get("https") or named.get("http"))
        self._http_proxy = self._proxy if one_proxy else _read_proxy(named.get("http"))
        self.certificate_file = os.environ.get("SSL_CERT_FILE", "")

    def proxy_for(self, url: str) -> str | None:
        """Return the proxy's URL, with its credentials, or None if `url` is reached directly."""
        parts = urlsplit(url)
        proxy = self._proxy if _is_encrypted(url) else self._http_proxy
        if not proxy or proxy_bypass(parts.netloc.rpartition("@")[2]):
            return None
        return proxy

    def tls_for(self, url: str) -> ssl.SSLContext | None:
        """Return the certificates to trust, or None if `url` is not encrypted."""
        if not _is_encrypted(url):
            return None
        return _tls_context(self.certificate_file)

    def route_to(self, url: str) -> str:
        """Say how `url` is reached, without the proxy's credentials."""
        proxy = self.proxy_for(url)
        if proxy:
            return f"through the proxy at {_address_of(proxy)}"
        return "with no proxy"

    def fetch(
        self,
        url: str,
        body: bytes | None = None,
        *,
        headers_for: Callable[[str], Mapping[str, str]] = lambda url: {},
        timeout: float = TIMEOUT,
        max_bytes: int = 1024 * 1024,
        deadline: float = math.inf,
        follow_redirects: bool = True,
    ) -> Fetched:
        """GET `url`, or POST `body` to it, and return the whole answer, whatever its status.

        A GET follows redirects. `headers_for` is asked again for each address, so that a
        credential goes only where the caller means it to. `timeout` limits each silence, and
        `deadline`, on the monotonic clock, the reading of the whole answer.
        """
        for _ in range(_MAX_REDIRECTS + 1):
            with self._open(url, body, headers_for, timeout) as response:
                location = response.headers.get("Location")
                if follow_redirects and body is None and location and response.status in _REDIRECTS:
                    url = _redirected(url, location)
                    continue
                content = _read_whole(response, max_bytes, deadline)
                return Fetched(response.status, response.headers, content)
        raise HTTPException("it redirects in a circle")

    def _open(
        self,
        url: str,
        body: bytes | None,
        headers_for: Callable[[str], Mapping[str, str]],
        timeout: float,
    ) -> HTTPResponse:
        if not url.startswith(("https://", "http://")):
            raise InvalidURL("the address does not start with https:// or http://")
        opener = OpenerDirector()
        try:
            proxy = self.proxy_for(url)
            if proxy:
                opener.add_handler(ProxyHandler({"http": proxy, "https": proxy}))
            opener.add_handler(HTTPHandler())
            if _is_encrypted(url):
                opener.add_handler(HTTPSHandler(context=self.tls_for(url)))
            request = Request(url, body, dict(headers_for(url)))
            response: HTTPResponse = opener.open(request, timeout=timeout)
        except (ValueError, InvalidURL) as error:
            if isinstance(error, OSError):  # a bad certificate is both
                raise
            raise InvalidURL("the address cannot be read") from None
        return response

    def explain(self, error: BaseException, url: str) -> str:
        """Say why `url` was not reached, and what to do. The words hold no path or credential."""
        error = _root_cause(error)
        host = urlsplit(url).hostname
        proxy = self.proxy_for(url)
        if isinstance(error, ssl.SSLCertVerificationError):
            why = getattr(error, "verify_message", "") or "unknown issuer"
            return f"The certificate of {host} is not trusted ({why.rstrip('.')}). {_UNTRUSTED}."
        if isinstance(error, ssl.SSLError):
            return f"Encryption could not be set up with {host} {self.route_to(url)}."
        if isinstance(error, IncompleteRead):
            return f"The connection to {host} was cut partway."
        if isinstance(error, TooLarge):
            return f"The answer from {host} is too large."
        if type(error) in (HTTPException, InvalidURL):
            return f"Nothing can be fetched from {host}: {error}."
        status = _status_in(error)
        if status:
            return self.explain_status(status, url)
        if not proxy:
            return (
                f"{host} {_what_happened(error)}. Check the network and the firewall, "
                "and set HTTPS_PROXY if your network has a proxy."
            )
        if isinstance(error, socket.gaierror | ConnectionRefusedError):
            return f"The proxy at {_address_of(proxy)} {_what_happened(error)}. Check HTTPS_PROXY."
        return f"{host} {_what_happened(error)}, {self.route_to(url)}."

    def explain_status(self, status: int, url: str) -> str:
        """Say what an unexpected HTTP status from `url` may mean."""
        host = urlsplit(url).hostname
        proxy = self.proxy_for(url)
        if not proxy:
            return f"{host}, or a firewall on the way to it, answered with status {status}."
        address = _address_of(proxy)
        if status == 407:
            return (
                f"The proxy at {address} wants a user name and password, or refused them. "
                f"Put them in HTTPS_PROXY, in the form USER:PASSWORD@{address}."
            )
        return (
            f"{host} answered with status {status} through the proxy at {address}. "
            "Ask whoever runs the proxy to allow that host."
        )


def _read_whole(response: HTTPResponse, max_bytes: int, deadline: float) -> bytes:
    content = bytearray()
    while time.monotonic() < deadline:
        piece = response.read1(64 * 1024)
        content += piece
        if len(content) > max_bytes:
            raise TooLarge
        if not piece and response.length:  # `read1` does not notice a cut connection
            raise IncompleteRead(b"")
        if not piece:
            return bytes(content)
    raise TimeoutError


def _what_happened(error: BaseException) -> str:
    if isinstance(error, socket.gaierror):
        return "was not found by name"
    if isinstance(error, ConnectionRefusedError):
        return "refused the connection"
    if isinstance(error, TimeoutError):
        return "did not answer in time"
    return f"did not answer ({type(error).__name__})"


def _root_cause(error: BaseException) -> BaseException:
    """Unwrap an error of urllib's or aiohttp's."""
    for name in ("reason", "certificate_error", "os_error"):
        inner = getattr(error, name, None)
        if isinstance(inner, BaseException):
            return inner
    return error


def _status_in(error: BaseException) -> int | None:
    """Return the HTTP status that an error is about. urllib has a proxy's only in its words."""
    tunnel = re.match(r"Tunnel connection failed: (\d+)", str(error))
    if tunnel:
        return int(tunnel[1])
    return getattr(error, "status", None)


def _redirected(url: str, location: str) -> str:
    try:
        return urljoin(url, quote(location, safe="%/:?#[]@!$&'()*+,;=~", encoding="latin-1"))
    except ValueError:
        raise InvalidURL("it redirects to an address that cannot be read") from None


def _is_encrypted(url: str) -> bool:
    return url.startswith(("https:", "wss:"))


def _address_of(proxy: str) -> str:
    return proxy.removeprefix("http://").rpartition("@")[2]


def _read_proxy(given: str | None) -> str | None:
    """Return a proxy's URL in the one form that urllib and aiohttp read alike."""
    given = (given or "").strip().strip("\"'")  # cmd.exe keeps the quotes
    if not given:
        return None
    scheme, rest = "http", given
    if re.match(r"\w+://", given):
        scheme, rest = given.split("://", 1)
    credentials, _, address = rest.rpartition("@")
    found = re.fullmatch(r"([\w.-]+|\[[\da-fA-F:]+\])(?::(\d{1,5}))?/?", address)
    if scheme.lower() not in ("http", "https") or not found or int(found[2] or 0) > 65535:
        raise Refused(
            "The proxy in HTTPS_PROXY, HTTP_PROXY or the system's settings cannot be used. "
            "Name an HTTP proxy, as in HTTPS_PROXY=http://proxy.example.gov:8080."
        )
    port = found[2] or (443 if scheme.lower() == "https" else 80)
    if credentials:
        user, _, password = credentials.partition(":")
        credentials = f"{quote(unquote(user), safe='')}:{quote(unquote(password), safe='')}@"
    # urllib never encrypts the hop to a proxy, so "https://" has always meant a plain one here.
    return f"http://{credentials}{found[1]}:{port}"


@cache  # reading the system's certificates takes tens of milliseconds
def _tls_context(certificate_file: str) -> ssl.SSLContext:
    """Return a context that trusts the system's certificates, and those in the file as well."""
    paths = ssl.get_default_verify_paths()
    context: ssl.SSLContext
    if sys.platform == "linux" and (paths.cafile or paths.capath):
        # truststore would read these same files, but again for every connection.
        context = ssl.create_default_context()
        if certificate_file and Path(paths.openssl_cafile).is_file():
            context.load_verify_locations(paths.openssl_cafile)  # SSL_CERT_FILE hides it
    else:
        import truststore

        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # Python 3.13 turned on both flags. The strict one refuses the CAs of common inspecting
    # proxies over a formality, such as basic constraints that are not marked critical.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    if certificate_file:
        _trust_file(context, certificate_file)
    return context


def _trust_file(context: ssl.SSLContext, file: str) -> None:
    try:
        content = Path(file).read_bytes()
        if b"-----BEGIN" in content:
            context.load_verify_locations(file)
        else:
            context.load_verify_locations(cadata=content)  # as Windows exports a .cer file
    except (ssl.SSLError, ValueError):
        raise Refused(f"SSL_CERT_FILE names {file}, which holds no certificate.") from None
    except OSError as error:
        raise Refused(
            f"SSL_CERT_FILE names {file}, which cannot be read: {error.strerror}."
        ) from None
