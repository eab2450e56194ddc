"""The markup, style sheets and scripts that the browser gets."""

import re
from functools import cache
from pathlib import Path

_HERE = Path(__file__).resolve().parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[\w./-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def asset(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


@cache
def script(entry: str) -> str:
    return joined(_HERE / "js" / entry)


def joined(entry: Path) -> str:
    """A module and all that it imports, as one text.

    Streamlit's components and a one-file lesson cannot fetch modules. Joining them is enough, with no build
    step, because they import each other only by name and no two of them define the same name.
    """
    sources: dict[Path, str] = {}

    def add(path: Path) -> None:
        source = path.read_text(encoding="utf-8")
        for name in _IMPORT.findall(source):
            if (needed := (path.parent / name).resolve()) not in sources:
                add(needed)
        sources[path] = _EXPORT.sub("", _IMPORT.sub("", source))

    add(entry)
    return "\n".join(sources.values())


def styles(*more: str) -> str:
    """The player's style sheets, and then those named."""
    return "".join(
        asset(f"css/{name}.css") for name in ("stage", "player", "choices", "moves", "slides", *more)
    )


def page_html() -> str:
    return asset("page.html").replace("<!-- player -->", asset("player.html"))


def page_styles() -> str:
    return styles("two-runs", "page", "course", "nearby", "value-strip", "value-graph")
