"""The files of a site. All their addresses are relative, so the folder works under any path."""

from collections.abc import Callable, Mapping
from hashlib import sha256
from html import escape
from pathlib import Path

from mms.api import solve
from mms.course.sections import SECTIONS
from mms.editing.setup import Setup
from mms.errors import InputError
from mms.families.registry import ALGORITHMS, glossary
from mms.samples import DEFAULT, GROUPS, samples
from mms.site.course import course_html, section_example
from mms.site.packages import python_archive
from mms.site.parcel import as_json, parcel
from mms.web.assets import asset, joined, styles
from mms.web.cover import PAPER

_HERE = Path(__file__).resolve().parent
_MARK = '<meta name="generator" content="mms site">'
_POLICY = "default-src 'self' blob: data:; script-src 'self' 'unsafe-inline'; style-src 'unsafe-inline'"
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
    """By path. Every sample is run here, so that it can be shown before Python has loaded in the browser."""
    parcels = {}
    for done, (name, sample) in enumerate(samples().items()):
        progress(done, len(samples()))
        run = solve(sample.instance, sample.algorithm, skip=sample.skip)
        parcels[name] = parcel(Setup.of_sample(name), run)
    archive = python_archive()
    contents = {
        # In every address, so that no browser joins cached files of two builds.
        "build": sha256(archive).hexdigest()[:12],
        "groups": {
            heading: [(name, samples()[name].instance.title) for name in names]
            for heading, names in GROUPS.items()
        },
        "algorithms": [(name, algorithm.title) for name, algorithm in ALGORITHMS.items()],
        "queries": {name: made["query"] for name, made in parcels.items()},
        "landing": parcels[DEFAULT],
    }
    walkthrough = _text("walkthrough.html").replace("<!-- player -->", asset("player.html"))
    course = {"examples": list(map(section_example, SECTIONS)), "glossary": glossary()}
    return {
        "index.html": _page("Walkthrough", walkthrough, contents, "walkthrough.js"),
        "learn.html": _page("Learn", course_html(), course, "learn.js"),
        # GitHub Pages would otherwise run the folder through Jekyll.
        ".nojekyll": b"",
        "assets/worker.js": _text("js/worker.js").encode(),
        "assets/python.zip": archive,
        **{f"assets/samples/{name}.json": as_json(made).encode() for name, made in parcels.items()},
        **{f"assets/{name}": data for name, data in runtime.items()},
    }


def _text(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def _page(title: str, body: str, contents: object, entry: str) -> bytes:
    data = as_json(contents).replace("<", "\\u003c")
    links = "".join(
        f'<a href="{target}"{" aria-current=page" * (label == title)}>{label}</a>'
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
<style>{styles()}{asset("desk.css")}{_text("site.css")}{_text("course.css")}</style>
</head>
<body>
<nav class="pages">{links}<a href="#full-app">More</a></nav>
<noscript><p>This page needs JavaScript.</p></noscript>
{body}
<footer id="full-app">
<p><b>These need the full app:</b> comparing methods, the Lab (another target, finding examples), the pages
on shares and beyond additive, changing the type of a valuation, and worksheets or lessons with your remarks.
It is the Python package mms-visualiser. A link from here opens there, if you put the app's address before
the “?”.</p>
<p>Your tables stay in this browser, where Pyodide (Mozilla Public License 2.0) runs the algorithms.
The paper: {escape(PAPER)}.</p>
</footer>
<script type="application/json" id="contents">{data}</script>
<script type="module">{joined(_HERE / "js" / entry)}</script>
</body>
</html>
""".encode()
