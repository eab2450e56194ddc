"""What `mms site` refuses, and what it gives the browser to run."""

import io
import json
import re
import subprocess
import sys
from zipfile import ZipFile

import pytest

from mms.cli import main
from mms.site.packages import python_archive
from mms.site.runtime import FILES, VERSION
from tests.site.hosting import INSTALLED

RUN_THE_SAMPLES = """
import json
from mms.session import address
from mms.session.setup import Setup
from mms.session.respond import respond

for name in ("three-clusters", "submodular", "xos"):
    query = address.link_query(Setup.of_sample(name))
    print(json.loads(respond(json.dumps({"do": "open", "query": query})))["algorithm"])
"""
LIST_NETWORKX = "import networkx; print(*dir(networkx))"


def test_the_archive_runs_with_no_other_library(tmp_path):
    archive = ZipFile(io.BytesIO(python_archive()))
    archive.extractall(tmp_path)
    done = subprocess.run(
        [sys.executable, "-SE", "-c", RUN_THE_SAMPLES], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.split() == ["three-quarters", "submodular", "xos"], done.stderr
    listed = subprocess.check_output([sys.executable, "-SE", "-c", LIST_NETWORKX], cwd=tmp_path, text=True)
    called = {
        name
        for path in (tmp_path / "mms").rglob("*.py")
        for name in re.findall(r"\bnx\.(\w+)", path.read_text("utf-8"))
    }
    assert "DiGraph" in called and called <= set(listed.split()), (
        "Add its module to USED in site/lean_networkx.py."
    )
    assert not [name for name in archive.namelist() if name.endswith((".so", ".pyc", "direct_url.json"))]


def test_the_tests_get_the_pinned_runtime():
    assert (
        json.loads((INSTALLED.parents[1] / "package.json").read_text())["devDependencies"]["pyodide"]
        == VERSION
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("-o new", "Install Node.js"),
        ("-o new --runtime nowhere", f"npm install pyodide@{VERSION}"),
        ("-o new --runtime old", "Pyodide 0.26.0"),
        ("-o mine", "would overwrite"),
        ("-o mine/index.html", "not a folder"),
    ],
)
def test_a_refusal_says_what_to_do_and_writes_nothing(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", "")
    files = {f"old/{name}": "" for name in FILES} | {"old/package.json": '{"version": "0.26.0"}'}
    for name, text in (files | {"mine/index.html": "My page"}).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert main(["site", *words.split()]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "new").exists() and (tmp_path / "mine/index.html").read_text() == "My page"
