"""A mail server and a webhook on loopback, which stand in for the providers outside Slack."""

import json
import socket
import threading
import time
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller


class Webhook:
    """Keeps what is posted to it. It answers `status`, and only while `answering` is set."""

    def __init__(self):
        self.received = []
        self.status = 200
        self.called = threading.Event()
        self.answering = threading.Event()
        self.answering.set()
        hook = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
                hook.called.set()
                hook.answering.wait(30)
                status = hook.status
                if status == 200:
                    about = {"path": self.path, "login": self.headers["Authorization"]}
                    hook.received.append({"at": time.time(), **about, **body})
                self.send_response(status)
                self.end_headers()

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def settings(self, **phones):
        """Settings in which each of these contacts has a phone, and `teams` is a channel."""
        notify = {"sms": f"json://{self.host}/{{to}}", "teams": f"json://{self.host}/teams"}
        contacts = {name: {"sms": number} for name, number in phones.items()}
        return {"notify": notify, "contacts": contacts}

    def texts(self, to):
        """The subject and body of each message for a phone number, or for `teams`."""
        sent = [one for one in self.received if one["path"] == f"/{to}"]
        return [f"{one['title']}\n{one['message']}" for one in sent]

    def close(self):
        self.answering.set()
        self._server.shutdown()
        self._server.server_close()


class MailServer:
    """A real SMTP server. `received` holds the recipients and the message of each email."""

    def __init__(self):
        self.received = []
        self.times = []  # when each arrived
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"mailto://127.0.0.1:{port}?smtp=127.0.0.1&from=mobdesk@example.gov&to={{to}}"
        self._controller = Controller(self, "127.0.0.1", port, server_hostname="localhost")
        self._controller.start()

    async def handle_DATA(self, server, session, envelope):
        email = message_from_bytes(envelope.content, policy=policy.default)
        self.received.append((envelope.rcpt_tos, email))
        self.times.append(time.time())
        return "250 OK"

    def close(self):
        self._controller.stop()
