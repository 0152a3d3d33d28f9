"""An aiohttp application on loopback, in a thread of its own."""

import asyncio
import socket
import ssl
import threading

from aiohttp import web


class Server:
    def __init__(self, app: web.Application, port: int, tls: ssl.SSLContext | None = None) -> None:
        self._tls = tls
        listener = socket.create_server(("127.0.0.1", port), backlog=512)
        self.port: int = listener.getsockname()[1]
        self.loop = asyncio.new_event_loop()
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
        self._thread = threading.Thread(target=self.loop.run_forever, name="practice", daemon=True)
        self._thread.start()
        asyncio.run_coroutine_threadsafe(self._serve(listener), self.loop).result()

    def stop(self) -> None:
        asyncio.run_coroutine_threadsafe(self._finish(), self.loop).result()
        self.loop.call_soon_threadsafe(self.loop.stop)
        self._thread.join()
        self.loop.close()

    async def _serve(self, listener: socket.socket) -> None:
        await self._runner.setup()
        await web.SockSite(self._runner, listener, backlog=512, ssl_context=self._tls).start()

    async def _finish(self) -> None:
        await self._runner.cleanup()
        unfinished = asyncio.all_tasks() - {asyncio.current_task()}
        for task in unfinished:
            task.cancel()
        await asyncio.gather(*unfinished, return_exceptions=True)
