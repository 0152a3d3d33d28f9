"""An agency's proxy, on loopback: it tunnels by CONNECT, and can inspect with a CA of its own."""

import asyncio
import base64
import ssl
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import trustme
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec


def server_tls(ca, *names):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    ca.issue_cert("127.0.0.1", *names).configure_cert(context)
    return context


def careless_ca():
    """A CA like those of common inspecting proxies: its basic constraints are not critical."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Made-up Agency Inspection")
    now = datetime.now(UTC)
    day = timedelta(days=1)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
        .add_extension(x509.BasicConstraints(ca=True, path_length=None), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem, plain = serialization.Encoding.PEM, serialization.NoEncryption()
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, plain)
    return trustme.CA.from_pem(certificate.public_bytes(pem), private)


class InspectingProxy:
    """Whatever host is asked for, it connects to one port on loopback, and looks up no name.

    `seen` holds each connection's host, and the first bytes that were sent to it.
    """

    def __init__(self, tls, upstream_port, upstream_ca):
        self.login = None
        self.blocked = ()
        self.seen = []
        self._tls = tls
        self._upstream_port = upstream_port
        self._upstream_tls = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        upstream_ca.configure_trust(self._upstream_tls)

    def __enter__(self):
        started = threading.Event()
        self._thread = threading.Thread(target=asyncio.run, args=[self._serve(started)])
        self._thread.start()
        started.wait()
        return self

    def __exit__(self, *error):
        self._loop.call_soon_threadsafe(self._stop.set)
        self._thread.join()

    async def _serve(self, started):
        self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._accept, "127.0.0.1", 0)
        self.address = f"127.0.0.1:{server.sockets[0].getsockname()[1]}"
        started.set()
        await self._stop.wait()
        server.close()

    async def _accept(self, reader, writer):
        with suppress(OSError, EOFError, asyncio.CancelledError):
            await self._tunnel(reader, writer)
        writer.close()

    async def _tunnel(self, reader, writer):
        head = (await reader.readuntil(b"\r\n\r\n")).decode()
        host = head.split()[1].rpartition(":")[0]
        if self.login and base64.b64encode(self.login.encode()).decode() not in head:
            writer.write(b"HTTP/1.1 407 Sign in\r\nContent-Length: 0\r\n\r\n")
            return
        writer.write(b"HTTP/1.1 200 OK\r\n\r\n")
        await writer.start_tls(self._tls)
        request = await reader.readuntil(b"\r\n\r\n")
        self.seen.append((host, request.decode()))
        if any(words in request.decode() for words in self.blocked):
            writer.write(b"HTTP/1.1 403 Blocked\r\nContent-Length: 0\r\n\r\n")
            return
        answers, upstream = await asyncio.open_connection(
            "127.0.0.1", self._upstream_port, ssl=self._upstream_tls
        )
        upstream.write(request)
        await asyncio.gather(_copy(reader, upstream), _copy(answers, writer))


async def _copy(reader, writer):
    try:
        while not reader.at_eof():
            writer.write(await reader.read(65536))
    finally:
        writer.close()
