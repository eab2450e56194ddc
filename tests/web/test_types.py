"""The player's script is type-checked against lesson.d.ts, which must say what Python sends.

To write it again: python -m tests.web.test_types
"""

from dataclasses import is_dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

from mms.lesson.judging import HeldMoves
from mms.web import lesson

DECLARATIONS = Path(lesson.__file__).parent / "js" / "lesson.d.ts"
PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}


def declarations():
    classes = [lesson.Lesson, HeldMoves]

    def written(hint):
        origin, parts = get_origin(hint), get_args(hint)
        if is_dataclass(hint):
            classes.extend({hint} - set(classes))
            return hint.__name__
        if origin is Literal:
            return " | ".join(f'"{part}"' for part in parts)
        if origin in (Union, UnionType):
            return " | ".join(map(written, parts))
        if origin is dict:
            return f"Record<string, {written(parts[1])}>"
        if origin is tuple:
            return (
                f"Array<{written(parts[0])}>" if parts[-1] is ... else f"[{', '.join(map(written, parts))}]"
            )
        return PLAIN[hint]

    blocks = ["// What lesson.py sends. Written by tests/web/test_types.py.\n"]
    for known in classes:
        fields = "".join(f"  {name}: {written(hint)};\n" for name, hint in get_type_hints(known).items())
        blocks.append(f"interface {known.__name__} {{\n{fields}}}\n")
    return "\n".join(blocks)


def test_the_script_is_checked_against_what_python_sends():
    assert DECLARATIONS.read_text(encoding="utf-8") == declarations()


if __name__ == "__main__":
    DECLARATIONS.write_text(declarations(), encoding="utf-8")
