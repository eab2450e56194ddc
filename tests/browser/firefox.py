"""Working an installed Firefox over WebDriver BiDi. Playwright would need a Firefox of its own."""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager

from websockets.sync.client import connect

NO_FIREFOX = "Firefox was not found. Install it (apt install firefox-esr), or set MMS_FIREFOX to its program."
_KEYS = {"Escape": "\ue00c", "End": "\ue010", "Enter": "\ue006", "Control": "\ue009", "ArrowRight": "\ue014"}


def firefox_program():
    names = os.environ.get("MMS_FIREFOX"), "firefox-esr", "firefox"
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def _awaited(look, what):
    deadline = time.monotonic() + 120
    while not (found := look()):
        assert time.monotonic() < deadline, f"Firefox waited in vain for {what}"
        time.sleep(0.1)
    return found


@contextmanager
def firefox_tab(program, profile):
    """A headless Firefox that can look up no host's name."""
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);')
    command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as firefox:
        try:
            note = profile / "WebDriverBiDiServer.json"
            port = json.loads(_awaited(lambda: note.exists() and note.read_text(), "its start"))["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None) as socket:
                yield Tab(socket)
        finally:
            firefox.terminate()


class Tab:
    def __init__(self, socket):
        self._socket = socket
        self.errors = []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send(
            "browsingContext.setViewport", context=self.context, viewport={"width": 1366, "height": 768}
        )

    def send(self, method, **params):
        self._socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(120)))["type"] == "event":
            if message["params"]["type"] == "javascript":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        target = {"context": self.context}
        answer = self.send("script.evaluate", expression=expression, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer
        return answer["result"]

    def find(self, selector):
        """Waits until such an element is shown, and gives its box. A reference to it could go stale."""
        query = f"""JSON.stringify([...document.querySelectorAll({json.dumps(selector)})]
          .find((one) => one.checkVisibility({{ visibilityProperty: true }}))?.getBoundingClientRect())"""
        return json.loads(_awaited(lambda: self.evaluate(query).get("value"), selector))

    def text(self, selector):
        self.find(selector)
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).textContent")["value"]

    def click(self, selector):
        box = self.find(selector)
        centre = {"x": int(box["x"] + box["width"] / 2), "y": int(box["y"] + box["height"] / 2)}
        presses = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", **centre}, *presses])

    def press(self, *chords):
        """Each is a character or a key's name, or several with + between."""
        for chord in chords:
            keys = [_KEYS.get(key, key) for key in chord.split("+")]
            self._act("key", [{"type": kind, "value": key} for kind in ("keyDown", "keyUp") for key in keys])

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])
