"""A department's other systems, as local HTTP servers."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Neighbour:
    """It answers with `status` and `body`, and keeps what it was posted while it was answering 200."""

    def __init__(self, body=b""):
        self.status, self.body, self.posted, self.requests = 200, body, [], 0
        self.answering = threading.Event()
        self.answering.set()
        neighbour = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                status, body = neighbour.status, neighbour.body
                self.send_response(status)
                self.send_header("content-length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)
                neighbour.requests += 1
                return status

            def do_POST(self):
                posted = self.rfile.read(int(self.headers["content-length"])).decode()
                neighbour.answering.wait()
                neighbour.posted += [posted] * (self.do_GET() == 200)

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._server.handle_error = lambda *_: None
        self.address = f"127.0.0.1:{self._server.server_address[1]}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.answering.set()
        self._server.shutdown()
        self._server.server_close()
