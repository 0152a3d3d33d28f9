"""A server on loopback that stands in for ArcGIS, or for any address that gives a file."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


def incident(local, name="Made-up", acres=10):
    return {
        "UniqueFireIdentifier": f"2026-IDBOF-{local:06}",
        "IncidentName": name,
        "IncidentSize": acres,
    }


class Feed:
    """Serves `records`, two to a page, unless `answer` is set to a status, headers and a body."""

    def __init__(self):
        self.records = []
        self.answer = None
        self.asked = []  # each request's query
        self.empty_page_at = None
        self.ignores_offset = False
        feed = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                query = dict(parse_qsl(urlsplit(self.path).query))
                feed.asked.append(query)
                status, headers, body = feed.answer or (200, {}, feed.page(query))
                self.send_response(status)
                for name, value in ({"Content-Length": len(body.encode())} | headers).items():
                    self.send_header(name, str(value))
                with suppress(OSError):
                    self.end_headers()
                    self.wfile.write(body.encode())

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        self.root = f"http://127.0.0.1:{self._server.server_port}"
        self.url = f"{self.root}/rest/services/WFIGS_Made_Up/FeatureServer/0/query?where=1=1"

    def page(self, query):
        start = 0 if self.ignores_offset else int(query.get("resultOffset", 0))
        records = [] if start == self.empty_page_at else self.records[start : start + 2]
        more = {"exceededTransferLimit": start + 2 < len(self.records)}
        if query["f"] == "geojson":
            features = [{"type": "Feature", "properties": one} for one in records]
            return json.dumps({"features": features, "properties": more})
        return json.dumps({"features": [{"attributes": one} for one in records], **more})

    def close(self):
        self._server.shutdown()
        self._server.server_close()
