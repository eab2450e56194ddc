"""Data that is spelt out as code, which is parsed and never run.

That is JSON, Python such as `v = np.array([[8, 3], [5, 6]])`, matrices as NumPy, Julia and MATLAB show them,
and NumPy's .npy files. Numbers stay as their digits.
"""

import ast
import json
import re
import warnings
from decimal import Decimal
from functools import cache
from io import BytesIO
from itertools import accumulate
from textwrap import dedent

from mms.errors import InputError
from mms.formats.limits import MAX_NESTING, check_cells, library_for
from mms.formats.numbers import Stored, cell_text
from mms.formats.text import listed, quoted

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_NOT_BRACKETS = re.compile(rf'{_STRING}|[^"\[\]{{}}]+', re.DOTALL)
_JSON_COMMENT = re.compile(rf"({_STRING})|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_TRAILING_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])", re.DOTALL)
_SINGLE_QUOTED = re.compile(rf"({_STRING})|'((?:[^'\\\n]++|\\.)*+)('?)", re.DOTALL)

_OPENING = re.compile(
    r"(?:[ \t]*+(?:(?:#|import |from ).*+|\w++|print\(\w++\))?\n)*+[ \t]*+"
    r"(?:\w++ *+(?::[^=\n]++)?= *+(?:[\[{(]|[\w.]++\(|\d++\n)|[\w.]++\([\[{(]|[\[(]\s*+[\[(]|\{)"
)
_PROMPT = re.compile(r"^[ \t]*+(?:>>>|\.\.\.(?= )|In \[\d+\]:|Out\[\d+\]:) ?", re.MULTILINE)
_WRAPPERS = re.compile(r"(?:as)?array|matrix|[tT]ensor|list|tuple|Decimal|u?int\d*|float\d*|str_")

Matrix = list[list[Stored]]

_NUMBER = re.compile(r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eEf][-+]?\d+)?(?://?\d+)?|nan|inf)", re.IGNORECASE)
_GAPS = {"...", "…", "⋮", "⋱"}
_MATRIX_COMMENT = re.compile(r"(?:#|(?<!\d)%).*")
_BRACKETED = re.compile(
    r"\s*+(?:(?:julia)?>+ *+)?(?:(?:const )?\w++ *+=\s*+)?(?:[A-Z][\w{}]*+)?\[(?P<body>.*)\][ ;]*+\s*+",
    re.DOTALL,
)
_JULIA = re.compile(r"\s*+(?:julia>.*+\s++)?(\d{1,9})[×x](\d{1,9}) \w*(?:Matrix|Array)\{.*:[ \t]*+\n")
_MATLAB = re.compile(r"\s*+(?:>>.*+\s++)?\w++ =[ \t]*+\n(?:\s*+(?P<factor>\d\.\d+e[-+]\d\d) \*[ \t]*+\n)?")
_BLOCK = re.compile(r"^ *+Columns? \d+(?: (?:through|and) \d+)?:? *+$", re.MULTILINE)


def parse_json(text: str) -> object:
    """Also takes what people type: comments, trailing commas and Python's single quotes."""
    try:
        return _parse(text)
    except json.JSONDecodeError:
        pass
    try:
        return _parse(_tidied(text))
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos : error.pos + 20].partition("\n")[0]
        where = f"at {quoted(rest)}" if rest.strip() else "where it ends"
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken {where}. {cause}."
        ) from None


def _parse(text: str) -> object:
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _NOT_BRACKETS.sub("", text))
    if any(depth > MAX_NESTING for depth in depths):
        raise InputError(f"The JSON is nested deeper than the limit of {MAX_NESTING} levels.")
    number = cache(Stored)
    return json.loads(
        text,
        strict=False,
        parse_int=number,
        parse_float=number,
        parse_constant=number,
        object_pairs_hook=_unique_keys,
    )


def _unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The JSON has {quoted(key)} twice in one object. Rename or remove one of them.")
        found[key] = value
    return found


def _tidied(text: str) -> str:
    """Strict JSON with everything on its old line, so that a fault is reported in the right place."""
    text = _SINGLE_QUOTED.sub(_double_quoted, text)
    text = _JSON_COMMENT.sub(lambda match: match[1] or re.sub(r"[^\n]", " ", match[0]), text)
    return _TRAILING_COMMA.sub(lambda match: match[1] or " ", text)


def _double_quoted(match: re.Match[str]) -> str:
    if not match[3]:
        return match[0]
    return '"' + re.sub(r'\\.|"', lambda m: {'"': '\\"', "\\'": "'"}.get(m[0], m[0]), match[2]) + '"'


def python_literal(text: str, is_json: bool) -> object:
    """None if the text is something else. If it may be broken JSON (`is_json`), that fault is the clearer."""
    source = _PROMPT.sub("", text)
    if not _OPENING.match(source):
        return None
    source = dedent(source)
    check_cells(source.count(",") // 2)
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(source).body
        return _chosen(_Reader(source).variables(statements))
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        if is_json:
            return None
        if isinstance(error, InputError):
            raise
        if not re.search(r"= *+[\[{]|\([\[{]", source):
            return None
        where = f"Line {error.lineno}: " if isinstance(error, SyntaxError) and error.lineno else ""
        raise InputError(
            f"{where}{'the' if where else 'The'} text looks like code, but its data is broken or incomplete."
        ) from None


def _chosen(variables: dict[str, object]) -> object:
    """The one table, with the lists called agents and items if there are any."""
    tables = [name for name, value in variables.items() if _is_table(value)]
    if len(variables) < 2:
        return next(iter(variables.values()), None)
    rows = [value for value in variables.values() if isinstance(value, list)]
    is_numeric = len(rows) == len(variables) and all(isinstance(cell, Stored) for row in rows for cell in row)
    if is_numeric and len(set(map(len, rows))) == 1:
        return rows if all(name.startswith("line ") for name in variables) else variables
    if len(tables) != 1 and "valuations" not in tables:
        raise InputError(f"The code sets {listed(list(variables))}. Keep only the one that holds the values.")
    table = "valuations" if "valuations" in tables else tables[0]
    return {name: value for name, value in variables.items() if name != table} | {
        "valuations": variables[table]
    }


def _is_table(value: object) -> bool:
    rows = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(row, list | dict) for row in rows)


class _Reader:
    def __init__(self, source: str) -> None:
        self._lines = source.encode().split(b"\n")

    def variables(self, statements: list[ast.stmt]) -> dict[str, object]:
        found: dict[str, object] = {}
        for statement in statements:
            match statement:
                case ast.Import() | ast.ImportFrom() | ast.Expr(ast.Name() | ast.Call(ast.Name("print"))):
                    pass
                case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(
                    ast.Name(name), _, ast.expr() as value
                ):
                    found[name] = self._value(value)
                case ast.Expr(value):
                    found[f"line {value.lineno}"] = self._value(value)
                case _:
                    raise self._not_data(statement)
        return found

    def _value(self, node: ast.expr, depth: int = 0) -> object:
        if depth > MAX_NESTING:
            raise InputError(f"The data is nested deeper than the limit of {MAX_NESTING} levels.")
        match node:
            case ast.Constant(str() | bool() | None as constant):
                return constant
            case (
                ast.Constant(int() | float())
                | ast.UnaryOp(ast.USub(), ast.Constant())
                | ast.Name("nan" | "inf")
            ):
                return Stored(self._source(node).replace("_", ""))
            case ast.BinOp(ast.Constant(int()) as above, ast.Div(), ast.Constant(int()) as below) | ast.Call(
                ast.Name("Fraction") | ast.Attribute(attr="Fraction"), [above, below], []
            ):
                return Stored(f"{self._value(above, depth + 1)}/{self._value(below, depth + 1)}")
            case ast.List(entries) | ast.Tuple(entries):
                return [self._value(entry, depth + 1) for entry in entries]
            case ast.Dict(keys, values) if all(keys):
                names = [cell_text(self._value(key, depth + 1)) for key in keys if key]
                if len(set(names)) < len(names):
                    twice = next(name for name in names if names.count(name) > 1)
                    raise InputError(f"Line {node.lineno}: the dict has {quoted(twice)} twice.")
                return {
                    name: self._value(value, depth + 1) for name, value in zip(names, values, strict=True)
                }
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [inner], keywords) if (
                name == "Fraction" or _WRAPPERS.fullmatch(name)
            ) and all(keyword.arg in ("dtype", "shape", "device") for keyword in keywords):
                return self._value(inner, depth + 1)
        raise self._not_data(node)

    def _source(self, node: ast.expr | ast.stmt) -> str:
        """Its first line. A number's own digits are exact, where the float that Python made is not."""
        end = node.end_col_offset if node.end_lineno == node.lineno else None
        return self._lines[node.lineno - 1][node.col_offset : end].decode()

    def _not_data(self, node: ast.expr | ast.stmt) -> InputError:
        return InputError(
            f"Line {node.lineno}: {quoted(self._source(node))} is not plain data, and code is never run. "
            "Write out all the values."
        )


def printed_matrix(text: str) -> Matrix | list[Stored] | None:
    """None if the text is something else."""
    if shown := _JULIA.match(text):
        rows = _rows(text[shown.end() :].split("\n"))
        if rows and (len(rows), len(rows[0])) != (int(shown[1]), int(shown[2])):
            raise InputError(
                f"The matrix is announced as {shown[1]}×{shown[2]}, but a part of it is missing."
            )
        return rows
    if "[" not in text:
        return _matlab_display(text)
    if not (bracketed := _BRACKETED.fullmatch(_MATRIX_COMMENT.sub("", text))):
        return None
    body = bracketed["body"].strip()
    if re.match(r"[^\[\]]++\] *+\n\s*+\[", body):  # A loop printed one row at a time.
        return _rows(re.split(r"\]\s*+\[", body))
    if not body.startswith("["):
        rows = _rows(re.split("[;\n]", re.sub(r"\.\.\. *\n", " ", body)))
        # Without semicolons, lines that end in commas are one Python list, and uneven lines one NumPy vector.
        is_wrapped = rows and ";" not in body and (re.search(r",\s*\n", body) or len(rows[-1]) < len(rows[0]))
        return [number for row in rows for number in row] if rows and is_wrapped else rows
    if body.endswith("]") and not re.search(r"\]\s*+,", body):
        return _rows(re.split(r"\]\s*+(?:(?:;|\.\.\.)\s*+)?\[", body[1:-1]), whole="]\n ...\n" not in body)
    return None


def _matlab_display(text: str) -> Matrix | None:
    """A wide matrix is shown in blocks of columns, and large numbers under a common factor."""
    if not (shown := _MATLAB.match(text)):
        return None
    blocks = [_rows(block.split("\n")) for block in _BLOCK.split(text[shown.end() :]) if block.strip()]
    if not blocks or not all(blocks):
        return None
    parts = [block for block in blocks if block]
    if len({len(block) for block in parts}) > 1:
        raise InputError("The matrix's blocks of columns have different numbers of rows. Copy all of it.")
    rows = [[number for part in row for number in part] for row in zip(*parts, strict=True)]
    if not shown["factor"]:
        return rows
    if not all(re.fullmatch(r"-?\d{1,9}(?:\.\d{1,15})?", number) for row in rows for number in row):
        return None
    return [[Stored(Decimal(number) * Decimal(shown["factor"])) for number in row] for row in rows]


def _rows(lines: list[str], whole: bool = True) -> Matrix | None:
    rows, count = [], 0
    for line in lines:
        words = line.replace(",", " ").split()
        if not all(word in _GAPS or _NUMBER.fullmatch(word) for word in words):
            return None
        check_cells(count := count + len(words))
        whole = whole and _GAPS.isdisjoint(words)
        if words:
            rows.append([Stored(re.sub(r"f(?=[-+\d])", "e", word.replace("//", "/"))) for word in words])
    if not whole:
        raise InputError(
            "The matrix was printed with “…” in place of some values. Print all of it, or save it as CSV."
        )
    return rows or None


def read_npy(data: bytes) -> object:
    with library_for("Reading a .npy file", "Paste the printed matrix, or save it as CSV."):
        import numpy
    try:
        array = numpy.load(BytesIO(data), allow_pickle=False)
    except Exception as error:  # A damaged header raises whatever Python's parser does.
        if "allow_pickle" in str(error):
            raise InputError(
                "The array holds Python objects, which are never loaded: that could run code. "
                "Save an array of numbers."
            ) from None
        raise InputError("The .npy file is damaged or incomplete. Save it again.") from None
    check_cells(array.size)
    if array.ndim not in (1, 2):
        raise InputError(f"The array has the shape {array.shape}. It needs two axes: agents and items.")
    return array
