"""Gives Apprise's HTTP providers the proxy and the certificates of every other connection.

Its plugins call `requests.post` and take no session, so the adapter that each new session mounts is
replaced. Nothing else in this process uses requests.
"""

from typing import Any

import requests.sessions
from requests import PreparedRequest, Response
from requests.adapters import HTTPAdapter

from bot.network import Network


class _NetworkAdapter(HTTPAdapter):
    """`verify` is False only if the provider's URL says verify=no."""

    def send(self, request: PreparedRequest, **options: Any) -> Response:  # type: ignore[override]
        proxy = Network().proxy_for(request.url or "")
        options["proxies"] = {"all": proxy} if proxy else {}
        options["verify"] = bool(options["verify"])  # it may be a file that was named for curl
        return super().send(request, **options)

    def build_connection_pool_key_attributes(
        self, request: PreparedRequest, verify: Any, cert: Any = None
    ) -> tuple[Any, Any]:
        host, pool = super().build_connection_pool_key_attributes(request, verify, cert)
        if verify:
            pool["ssl_context"] = Network().tls_for(request.url or "")
        return host, pool

    def cert_verify(self, conn: Any, url: str, verify: Any, cert: Any) -> None:
        if not verify:  # or it would add its own certificates to those that all share
            super().cert_verify(conn, url, verify, cert)


def install() -> None:
    vars(requests.sessions)["HTTPAdapter"] = _NetworkAdapter
