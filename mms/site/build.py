"""The files of a site. All their addresses are relative, so the folder works under any path."""

from collections.abc import Callable, Mapping
from hashlib import sha256
from html import escape
from pathlib import Path

from mms.course.sections import SECTIONS
from mms.errors import InputError
from mms.samples import DEFAULT, samples
from mms.session.address import link_query
from mms.session.menus import menus
from mms.session.respond import as_json, respond
from mms.session.setup import Setup
from mms.site.packages import python_archive
from mms.web.assets import page_html, page_styles, script
from mms.web.cover import PAPER

_HERE = Path(__file__).resolve().parent
_MARK = '<meta name="generator" content="mms site">'
_POLICY = (
    "default-src 'self' blob: data:; style-src 'unsafe-inline'; "
    "script-src 'self' blob: 'unsafe-inline' 'wasm-unsafe-eval'"
)
_NAMES = ("index.html", "learn.html", "assets")


def check_folder(folder: Path) -> None:
    """A site may replace an earlier one, but nothing else."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"Cannot write the site into {folder}: it is not a folder.")
    index = folder / "index.html"
    if not (index.is_file() and _MARK.encode() in index.read_bytes()):
        for name in _NAMES:
            if (folder / name).exists():
                raise InputError(f"The site would overwrite {folder / name}. Choose another folder.")


def site_files(runtime: Mapping[str, bytes], progress: Callable[[int, int], None]) -> dict[str, bytes]:
    """By path. The samples and the course are answered here, so that they need no Python in the browser."""
    requests: dict[str, dict[str, object]] = {
        f"sample-{name}": {"do": "open", "sample": name} for name in samples()
    }
    requests |= {f"section-{n}": {"do": "section", "number": n} for n in range(1, len(SECTIONS) + 1)}
    requests["plotly"] = {"do": "plotly"}
    responses = {}
    for done, (name, request) in enumerate(requests.items()):
        progress(done, len(requests))
        responses[f"assets/responses/{name}.json"] = respond(as_json(request)).encode()
    archive = python_archive()
    contents = {
        "build": sha256(archive).hexdigest()[:12],
        "landing": DEFAULT,
        "queries": {name: link_query(Setup.of_sample(name)) for name in samples()},
        "sections": len(SECTIONS),
        "menus": menus(),
    }
    return {
        "index.html": _page("Walkthrough", contents | {"mode": "walkthrough"}),
        "learn.html": _page("Learn", contents | {"mode": "course"}),
        # GitHub Pages would otherwise run the folder through Jekyll.
        ".nojekyll": b"",
        "assets/worker.js": script("hosts/worker.js").encode(),
        "assets/python-packages.bin": archive,
        **responses,
        **{f"assets/{name}": data for name, data in runtime.items()},
    }


def _page(title: str, contents: object) -> bytes:
    data = as_json(contents).replace("<", "\\u003c")
    links = "".join(
        f'<a href="{target}"{" aria-current=page" if label == title else ""}>{label}</a>'
        for label, target in (("Walkthrough", "index.html"), ("Learn", "learn.html"))
    )
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
{_MARK}
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title} · Maximin shares</title>
<style>{page_styles()}{(_HERE / "site.css").read_text(encoding="utf-8")}</style>
</head>
<body>
<nav class="pages">{links}<a href="#full-app">More</a></nav>
<noscript><p>This page needs JavaScript.</p></noscript>
<main class="mms-page">{page_html()}</main>
<footer id="full-app">
<p><b>These need the full app:</b> comparing methods, the Lab, and the page on values that are not additive.
It is the Python package mms-visualiser. A link from here opens there, if you put the app's address before
the “?”.</p>
<p>Your tables stay in this browser, where Pyodide (Mozilla Public License 2.0) runs the algorithms.
The paper: {escape(PAPER)}.</p>
</footer>
<script type="application/json" id="contents">{data}</script>
<script type="module">{script("hosts/site.js")}</script>
</body>
</html>
""".encode()
