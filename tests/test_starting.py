"""Installing and starting: the server's announcement, pipes, and platforms without OR-Tools."""

import os
import socket
import subprocess
import sys
import tomllib
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

import mms
from mms.compare import yardstick
from mms.shares import all_shares
from mms.ui.launch import _invitation

ROOT = Path(__file__).parents[1]

# Starts the app with a browser that reports what it was asked to open, and then ends the process.
WITH_BROWSER = """
import os, sys, urllib.request, webbrowser, mms.cli
def visit(url):
    from streamlit import config
    status = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url + "/_stcore/health").status
    print("opened", url, status, config.get_option("server.headless"), flush=True)
    os._exit(0)
webbrowser.open = visit
mms.cli.main(sys.argv[1:])
"""


def test_the_server_is_headless_and_the_browser_opens_once_it_answers():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    command = [sys.executable, "-c", WITH_BROWSER, "--port", str(port)]
    lines = subprocess.check_output(command, cwd=ROOT, text=True, timeout=120).splitlines()
    url = f"http://127.0.0.1:{port}"
    assert lines == [f"The app is at {url}", "Press Ctrl+C to stop it.", f"opened {url} 200 True"]


@pytest.mark.parametrize(
    ("adapters", "host", "expected"),
    [
        (
            {"docker0": ["172.17.0.1"], "wlan0": ["192.0.2.7", ("2001:db8::7", 0, 0)]},
            "0.0.0.0",
            ["http://192.0.2.7:80 (wlan0)"],
        ),
        ({"en0": [("2001:db8::7", 0, 0), ("fe80::1", 0, 2)]}, "::", ["http://[2001:db8::7]:80 (en0)"]),
        ({"br-lan": ["192.0.2.7"]}, "0.0.0.0", ["http://192.0.2.7:80 (br-lan)"]),
        ({}, "0.0.0.0", []),
    ],
)
def test_the_address_to_give_out_comes_from_the_interfaces(monkeypatch, adapters, host, expected):
    found = [
        SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip) for ip in ips])
        for name, ips in {"lo": ["127.0.0.1", ("::1", 0, 0)], **adapters}.items()
    ]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: found)
    first, *rest = _invitation(host, 80)
    assert [line.strip() for line in rest] == expected
    assert ("no address" in first) == (not expected)


def test_names_come_through_a_pipe_with_a_code_page():
    done = subprocess.run(
        [sys.executable, "-m", "mms", "solve", "-"],
        input="Agent,钢琴,שטיח\nŁucja,1,2\n".encode(),
        capture_output=True,
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    for stream in done.stdout, done.stderr:
        assert all(name in stream.decode("utf-8") for name in ("Łucja", "钢琴", "שטיח"))


@pytest.mark.parametrize(
    ("python", "platform", "machine", "has_wheel"),
    [
        ("3.11", "linux", "x86_64", True),
        ("3.14", "linux", "aarch64", True),
        ("3.13", "darwin", "arm64", True),
        ("3.14", "win32", "AMD64", True),
        ("3.15", "linux", "x86_64", False),
        ("3.13", "win32", "ARM64", False),
        ("3.11", "linux", "armv7l", False),
    ],
)
def test_or_tools_is_asked_for_only_where_it_has_wheels(python, platform, machine, has_wheel):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (ortools,) = (Requirement(line) for line in project["dependencies"] if line.startswith("ortools"))
    where = {"python_version": python, "sys_platform": platform, "platform_machine": machine}
    assert ortools.marker.evaluate(where) == has_wheel


def test_without_or_tools_the_yardstick_says_what_it_could_not_prove(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python.cp_model", None)
    random = Random(0)
    for items, is_proven in (8, True), (20, False):
        instance = mms.load([[random.randint(1, 999) for _ in range(items)] for _ in range(4)])
        outcome = yardstick("optimal", instance, all_shares(instance))
        assert (outcome.proven, "needs OR-Tools" in outcome.note) == (is_proven, not is_proven)
