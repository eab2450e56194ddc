"""Starting the app's server in this process."""

import gc
import socket
import webbrowser
from importlib import import_module
from ipaddress import ip_address
from threading import Event, Thread

from mms.errors import InputError
from mms.resources import APP_ROOT
from mms.samples import samples
from mms.session.setup import Setup

_EVERYWHERE = ("0.0.0.0", "::", "")
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "bridge", "hyper-v", "vmware", "virtualbox")

opening: Setup | None = None
"""The table and settings that the app opens on in place of the default sample."""


def launch(setup: Setup | None, host: str, port: int | None, browser: bool) -> None:
    """Serve until interrupted. The other settings are in .streamlit/config.toml, beside the script."""
    global opening
    opening = setup
    _check_address(host, port)
    settings = {
        "server.address": host,
        # Otherwise Streamlit may show an advert over the page, and write to the user's home.
        "server.headless": True,
        "logger.hideWelcomeMessage": True,
        "browser.gatherUsageStats": False,
        **({"server.port": port} if port else {}),
        # Told no address to print, a server on every interface asks an outside service for its own.
        **({"browser.serverAddress": "localhost"} if host in _EVERYWHERE else {}),
    }
    from streamlit.web.cli import main

    Thread(target=_prepare, daemon=True).start()
    stopped = Event()
    Thread(target=_announce, args=(host, browser, stopped), daemon=True).start()
    flags = [f"--{name}={value}" for name, value in settings.items()]
    try:
        main(
            ["run", str(APP_ROOT / "streamlit_app.py"), *flags], prog_name="streamlit", standalone_mode=False
        )
    finally:
        stopped.set()


def _announce(host: str, browser: bool, stopped: Event) -> None:
    """Once the server listens, its port is known: say where it is, and open the browser there."""
    from streamlit import config, runtime

    while not (runtime.exists() and runtime.get_instance().state is not runtime.RuntimeState.INITIAL):
        if stopped.wait(0.05):
            return
    port = config.get_option("server.port")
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


def _check_address(host: str, port: int | None) -> None:
    if port is not None and not 1 <= port <= 65535:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    try:
        socket.create_server(
            (host, port or 0), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except (OSError, TypeError) as error:
        where = host if port is None else f"{host}, port {port}"
        raise InputError(f"Cannot listen on {where}: {str(error).partition(' (while')[0]}.") from None
