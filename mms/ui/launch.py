"""Starting the app's server in this process."""

import gc
import os
import runpy
import socket
import sys
import webbrowser
from contextlib import suppress
from importlib import import_module
from ipaddress import ip_address
from threading import Event, Thread

from mms.errors import InputError
from mms.resources import APP_ROOT
from mms.samples import samples
from mms.session.setup import Setup

_EVERYWHERE = ("0.0.0.0", "::", "")
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "bridge", "hyper-v", "vmware", "virtualbox")
_USUAL_PORTS = range(8501, 8601)
_UNDOCUMENTED = {
    "STREAMLIT_LOGGER_HIDE_WELCOME_MESSAGE": "true",
    # A full collection after each rerun would hold back the rerun's last messages.
    "STREAMLIT_RUNNER_POST_SCRIPT_GC": "false",
}
"""Conveniences for which Streamlit has no public option. A release without them ignores these."""

opening: Setup | None = None
"""The table and settings that the app opens on in place of the default sample."""


def launch(setup: Setup | None, host: str, port: int | None, browser: bool) -> None:
    """Serve until interrupted. The other settings are in .streamlit/config.toml, beside the script."""
    global opening
    opening = setup
    port = _free_port(host, port)
    settings = {
        "server.address": host,
        "server.port": port,
        # Otherwise Streamlit may show an advert over the page, and write to the user's home.
        "server.headless": True,
        "browser.gatherUsageStats": False,
        # Told no address to print, a server on every interface asks an outside service for its own.
        **({"browser.serverAddress": "localhost"} if host in _EVERYWHERE else {}),
    }
    os.environ |= _UNDOCUMENTED
    import_module("streamlit")
    Thread(target=_prepare, daemon=True).start()
    stopped = Event()
    Thread(target=_announce, args=(host, port, browser, stopped), daemon=True).start()
    flags = [f"--{name}={value}" for name, value in settings.items()]
    sys.argv = ["streamlit", "run", str(APP_ROOT / "streamlit_app.py"), *flags]
    try:
        runpy.run_module("streamlit", run_name="__main__")
    except SystemExit as ending:
        if ending.code:
            raise
    finally:
        stopped.set()


def _announce(host: str, port: int, browser: bool, stopped: Event) -> None:
    """Once the server listens, say where it is, and open the browser there."""
    while True:
        with (
            suppress(OSError),
            socket.create_connection(("localhost" if host in _EVERYWHERE else host, port), 1),
        ):
            break
        if stopped.wait(0.05):
            return
    own = _url("localhost" if host in _EVERYWHERE else host, port)
    lines = [f"The app is at {own}", *(_invitation(host, port) if host in _EVERYWHERE else ())]
    print(*lines, "Press Ctrl+C to stop it.", sep="\n", flush=True)
    if browser:
        webbrowser.open(own)


def _invitation(host: str, port: int) -> list[str]:
    """The addresses that others can use, from this machine's own interfaces. Nothing is contacted."""
    import ifaddr

    found = []
    for adapter in ifaddr.get_adapters():
        for ip in adapter.ips:
            address = ip_address(ip.ip if isinstance(ip.ip, str) else ip.ip[0])
            if not (address.is_loopback or address.is_link_local) and (address.version == 4 or host == "::"):
                found.append(
                    (adapter.nice_name.lower().startswith(_VIRTUAL), str(address), adapter.nice_name)
                )
    urls = [f"{_url(address, port)} ({name})" for virtual, address, name in found if virtual == min(found)[0]]
    if not urls:
        return ["This machine is on no network, so there is no address to give out."]
    return ["The address to give out, for others on the same network:", *(f"  {url}" for url in urls)]


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _prepare() -> None:
    """Load what the first page needs while the browser is still loading Streamlit."""
    import_module("mms.ui.app")
    samples()
    # All this lasts as long as the server, so the garbage collector need not go through it for each lesson.
    # A lesson is tens of thousands of small objects, which are freed without the collector.
    gc.freeze()
    gc.set_threshold(20_000)


def _free_port(host: str, port: int | None) -> int:
    """The port that was asked for, or else the first that is free from Streamlit's usual one on."""
    if port is not None and not 1 <= port <= 65535:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    for tried in [port] if port else _USUAL_PORTS:
        try:
            socket.create_server(
                (host, tried), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ).close()
        except (OSError, TypeError) as error:
            cause = str(error).partition(" (while")[0]
        else:
            return tried
    raise InputError(f"Cannot listen on {host if port is None else f'{host}, port {port}'}: {cause}.")
