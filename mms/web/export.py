"""A lesson in one HTML file that needs no server and no network, and the frame that embeds it."""

from dataclasses import replace
from html import escape
from urllib.parse import quote

from mms.engine.moment import moments
from mms.engine.run import Run
from mms.errors import InputError
from mms.lesson.judging import held_moves
from mms.model.instance import Instance
from mms.web.assets import asset, script, styles
from mms.web.cover import cover_html
from mms.web.excerpt import WHOLE, Plan, make_excerpt
from mms.web.lesson import too_big_to_draw

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
_CHARACTERS = 120


def check_drawable(instance: Instance) -> None:
    if reason := too_big_to_draw(instance):
        raise InputError(f"{reason} Use `mms solve` for the result and the list of steps.")


def lesson_html(run: Run, plan: Plan = WHOLE) -> bytes:
    check_drawable(run.instance)
    excerpt, steps = make_excerpt(run, plan), moments(run)
    asked = (beat.step for beat in excerpt.beats if beat.question)
    excerpt = replace(excerpt, moves={step: held for step in asked if (held := held_moves(steps[step]))})
    title = f"{excerpt.title} · {excerpt.algorithm}"
    body = f"""<header>
<h1>{escape(title)}</h1>
<button type="button" data-do="about">Table and source</button>
<button type="button" data-do="slides" title="Print them, or save them as a PDF">Slides</button>
<button type="button" data-do="pictures" title="Every step as SVG and PNG, in one zip file">Pictures</button>
</header>
<main>{asset("player.html")}</main>
{cover_html(run, excerpt, _CHARACTERS)}"""
    return document(title, body, styles("cover", "exported"), excerpt.to_json(), "hosts/exported.js")


def document(title: str, body: str, style: str, data: str, entry: str) -> bytes:
    """A page around `body`, which is HTML. The module `entry` finds `data`, which is JSON, in #lesson."""
    # With every "<" escaped, no name can end the script element or open a comment in it.
    data = data.replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body>
{body}
<script type="application/json" id="lesson">{data}</script>
<script type="module">{script(entry)}</script>
</body>
</html>
""".encode()


def embed_file(run: Run, file_name: str) -> str:
    """HTML that shows an exported lesson, for a page in the same folder."""
    return _frame(run, f'src="{quote(file_name)}"')


def embed_inline(run: Run, plan: Plan = WHOLE) -> str:
    """HTML that holds the whole lesson, for a notebook or any page that cannot have a file beside it."""
    return _frame(run, f'srcdoc="{escape(lesson_html(run, plan).decode())}"')


def _frame(run: Run, source: str) -> str:
    """A frame gets key presses only while it has the focus, and its styles stay inside it."""
    height = 480 + 16 * max(len(run.instance.agents), 10)
    title = escape(f"Walkthrough: {run.instance.title or 'a fair division'}")
    return (
        f'<iframe {source} title="{title}" style="width:100%;height:{height}px;border:0" '
        'sandbox="allow-scripts allow-downloads allow-modals" allow="fullscreen *"></iframe>'
    )
