"""The player's own files, and Plotly's."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

_HERE = Path(__file__).resolve().parent


@cache
def asset(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def player_script() -> str:
    """The scripts that define `createPlayer`, in one piece: there is no build step."""
    return "\n".join(map(asset, ("figures.js", "screen.js", "panels.js", "player.js")))


def plotly_folder() -> Path:
    """The folder in the installed plotly package that holds plotly.min.js, so that no CDN is needed."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("plotly is not installed.")
    return Path(spec.origin).parent / "package_data"
