"""Building the site, and serving it as a static host would. The benchmark uses this too."""

from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from mms.cli import main

INSTALLED = Path(__file__).resolve().parents[2] / ".ci" / "js" / "node_modules" / "pyodide"
PATH = "some course/fair/"
NO_RUNTIME = "The site's Python runtime could not be had. `make lint` installs it, with npm."


class _AwkwardHost(SimpleHTTPRequestHandler):
    """It sends all but pages as plain text, and refuses archives."""

    def guess_type(self, path):
        return "text/html" if path.endswith(".html") else "text/plain"

    def send_head(self):
        return self.send_error(403) if ".zip" in self.path else super().send_head()

    def copyfile(self, *files):
        with suppress(ConnectionError):  # A page may close while Python is still loading.
            super().copyfile(*files)

    def log_message(self, *_):
        pass


def build_site(root):
    """Tells whether it could be built. Without the runtime that `make lint` installs, npm fetches one."""
    runtime = ["--runtime", str(INSTALLED)] if INSTALLED.is_dir() else []
    return main(["site", "-o", str(Path(root, PATH)), *runtime]) == 0


@contextmanager
def hosting(root):
    """Yields the site's address, which is below the server's root."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_AwkwardHost, directory=root)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{PATH}"
        finally:
            server.shutdown()


def python_loaded(page):
    page.wait_for_selector("html[data-python=ready]", state="attached", timeout=180_000)
