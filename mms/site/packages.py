"""The Python that a site runs, as one archive: this package, its samples, and the libraries that it needs."""

import io
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from mms.resources import APP_ROOT
from mms.site.lean_networkx import is_shipped, lean_init

LIBRARIES = ("networkx", "chardet", "openpyxl", "et_xmlfile", "defusedxml", "xlrd")
"""All work as plain Python. Their compiled speed-ups are left out, and their licences go along."""

_PACKAGE = Path(__file__).resolve().parents[1]
_NEEDLESS_FOLDERS = {"..", "__pycache__", "tests"}
_COMPILED = (".so", ".pyd", ".dylib")
_APP_ONLY = ("_app", "ui", "compare", "cli")


def python_archive() -> bytes:
    """The same files always give the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, path in sorted(_files()):
            if not is_shipped(name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")):
                continue
            is_index = name.startswith("networkx/") and path.name == "__init__.py"
            content = lean_init(path.read_bytes()) if is_index else path.read_bytes()
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return buffer.getvalue()


def _files() -> Iterator[tuple[str, Path]]:
    for path in _PACKAGE.rglob("*"):
        parts = path.relative_to(_PACKAGE).parts
        if path.is_file() and parts[0] not in _APP_ONLY and "__pycache__" not in parts:
            yield "/".join(("mms", *parts)), path
    for path in (APP_ROOT / "sample_instances").glob("*.json"):
        yield f"mms/_app/sample_instances/{path.name}", path
    for library in LIBRARIES:
        for file in distribution(library).files or ():
            # These record where and how it was installed, which is nobody's business on a public site.
            private = file.name in ("RECORD", "INSTALLER", "direct_url.json")
            if _NEEDLESS_FOLDERS.isdisjoint(file.parts) and file.suffix not in _COMPILED and not private:
                yield file.as_posix(), Path(file.locate())
