"""Just enough of Marionette, Firefox's own WebDriver protocol, to work the system's Firefox."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

PROGRAM = shutil.which("firefox-esr") or shutil.which("firefox")
WAIT_SECONDS = 120
ENTER, ALT = "\ue007", "\ue00a"
PREFERENCES = {
    "marionette.port": 0,
    # Only the test's own server is to be reached, and that is named by its address.
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "fission.autostart": False,
    "dom.ipc.processPrelaunch.enabled": False,
}


def until(condition):
    deadline = time.monotonic() + WAIT_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "Firefox did not get there."
        time.sleep(0.2)
    return result


class Firefox:
    def __init__(self, stream):
        self.stream = stream
        self._receive()
        self.ask("NewSession")
        self.ask("SetTimeouts", implicit=WAIT_SECONDS * 1000)
        self.ask("SetWindowRect", width=1366, height=768)

    def _receive(self):
        size = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(size)))

    def _send(self, command, arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        return self._receive()[2:]

    def ask(self, command, **arguments):
        error, result = self._send(command, arguments)
        assert not error, error
        return result.get("value") if isinstance(result, dict) else result

    def wait_for(self, selector, text=""):
        """On a page whose scripts have run. One that is being left gives an error, or nothing."""
        script = """return document.readyState === "complete" && [
            ...document.querySelectorAll(arguments[0])
        ].find((each) => each.textContent.includes(arguments[1]))"""

        def found():
            _error, result = self._send(
                "ExecuteScript", {"script": script, "args": [selector, text]}
            )
            return result and result["value"]

        [element] = until(found).values()
        return element

    def click(self, selector, text=""):
        self.ask("ElementClick", id=self.wait_for(selector, text))

    def type(self, text, holding=""):
        """Into whatever has the focus."""
        strokes = [(way, key) for key in text.replace("\n", ENTER) for way in ("keyDown", "keyUp")]
        if holding:
            strokes = [("keyDown", holding), *strokes, ("keyUp", holding)]
        actions = [{"type": way, "value": key} for way, key in strokes]
        self.ask("PerformActions", actions=[{"type": "key", "id": "keys", "actions": actions}])


@contextmanager
def running(profile):
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(v)});" for name, v in PREFERENCES.items())
    (profile / "user.js").write_text("\n".join(lines))
    command = [PROGRAM, "--headless", "--marionette", "--no-remote", "--profile", profile]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **quiet) as process:
        try:
            note = profile / "MarionetteActivePort"
            port = int(until(lambda: note.exists() and note.read_text()))
            with (
                socket.create_connection(("127.0.0.1", port), 2 * WAIT_SECONDS) as connection,
                connection.makefile("rwb") as stream,
            ):
                yield Firefox(stream)
        finally:
            process.kill()
