"""A run's steps as PDF, SVG or PNG. The player draws them, so they are what its own menu saves."""

from base64 import b64decode
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from mms.cli.browser import opened
from mms.engine.run import Run
from mms.errors import InputError
from mms.web.assets import styles
from mms.web.excerpt import Plan, make_excerpt
from mms.web.export import document

ENDINGS = (".pdf", ".svg", ".png")


@dataclass(frozen=True)
class Look:
    """`bare` leaves only the picture. With `questions`, a step's question comes before its outcome."""

    bare: bool = False
    raw: bool = False
    questions: bool = False
    tab: str = "step"


def picture_files(
    run: Run, plan: Plan, look: Look, output: Path, progress: Callable[[int, int], None]
) -> dict[Path, bytes]:
    """A PDF has a page for each picture. Several SVGs or PNGs have their steps' numbers added to the name."""
    excerpt, ending = make_excerpt(run, plan), output.suffix.lower()
    if look.tab == "why" and not excerpt.arguments:
        raise InputError(f"{excerpt.algorithm} has no proof to draw on this table. Leave out --tab why.")
    view = {**vars(look), "alone": look.bare, "predict": True, "theme": "light"}
    with opened(document(excerpt.title, "", styles("cover"), excerpt.to_json(), "hosts/pictures.js")) as page:
        beats = page.evaluate("view => drawBeats(view)", view)
        if ending == ".pdf":
            page.evaluate("svgs => layOutPages(svgs)", [beat["svg"] for beat in beats])
            return {output: page.pdf(prefer_css_page_size=True, print_background=True)}
        files, digits = {}, len(str(len(run.steps)))
        for done, beat in enumerate(beats):
            progress(done, len(beats))
            stem = f"{output.stem}-{beat['step']:0{digits}d}{'-question' if beat['asking'] else ''}"
            svg = beat["svg"]
            data = svg.encode() if ending == ".svg" else b64decode(page.evaluate("svg => asPng(svg)", svg))
            files[output.with_stem(stem) if len(beats) > 1 else output] = data
        return files


def printed(html: bytes) -> bytes:
    """A page as its own style sheets print it."""
    with opened(html) as page:
        return page.pdf(prefer_css_page_size=True, print_background=True, format="A4")
