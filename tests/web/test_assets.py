"""The player's modules are joined into one script, so they must keep to what makes that safe."""

import re
from collections import Counter
from pathlib import Path

import pytest

from mms.web import assets

MODULES = sorted(Path(assets.__file__).resolve().parent.glob("js/**/*.js"))
DEFINITION = re.compile(r"^(?:async )?(?:function\*?|class|const|let|var) +([\w$]+|[\[{][^=]*)", re.MULTILINE)


@pytest.mark.parametrize("entry", MODULES, ids=lambda path: path.name)
def test_joined_modules_define_no_name_twice_and_import_nothing(entry):
    script = assets.joined(entry)
    names = Counter(name for found in DEFINITION.findall(script) for name in re.findall(r"[\w$]+", found))
    assert names or "export default" in script
    assert [name for name, count in names.items() if count > 1] == []
    assert not re.findall(r"^(?:import |export (?!default)).*", script, re.MULTILINE)
    assert "</script" not in script.lower()


@pytest.mark.parametrize("module", MODULES, ids=lambda path: path.name)
def test_no_import_is_renamed(module):
    assert not re.findall(r"^import \{[^}]* as ", module.read_text(encoding="utf-8"), re.MULTILINE)
