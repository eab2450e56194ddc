"""Splitting text into a grid: CSV, TSV, Markdown, columns lined up with spaces, and LaTeX."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice, takewhile

from mms.errors import InputError
from mms.formats.layout import Grid, GridRow
from mms.formats.limits import check_cells
from mms.formats.numbers import looks_numeric, unit
from mms.formats.roles.labels import heads_items, is_corner, is_remarks
from mms.formats.text import clean_name

_SEPARATORS = "\t;|, "
"""By precedence: the later ones also occur inside numbers and names."""

_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\s,;|])"((?:[^"]++|"")*+)"')
_RULE = re.compile(r"^[ |+:]*+(?:--|==|-:|(?<=:)-)[-= |+:]*+$", re.MULTILINE)
_LISTED = re.compile(r'^([^:,;|"\t\n]++): ++(?=[\d.])', re.MULTILINE)
_NAMED_LIST = re.compile(
    r"(?P<name>[^\[\](),;|\t]{1,200}?,?)\s?(?:(?:\w+\.)?(?:array|tensor)\()?(?:\[|(?<=[:=>] )\()"
    r"(?P<body>[^\[\]()]++)[\])]\)?[,;]?"
)
_SENTENCE = re.compile(r'[^,:"]++(?:, [^,:"]++)++: *')
_NUMBERED = re.compile(r"([^\W\d]++) \d++(?= |$)")
_LEADING_WORDS = re.compile(r'^[^\W\d][^\s"]*+(?: [^\W\d][^\s"]*+)+(?= \S*\d)')
_QUOTE = r'"\g<0>"'
_SAMPLE_LINES = 60
_TITLE_LINES = 5

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTION = r"(?:\[[^\[\]\n]{0,40}\])?"
_BEGIN = re.compile(
    rf"\\begin\{{(?:(?:tabular[x*]|tabulary)\}}{_GROUP}{_OPTION}{_GROUP}"
    rf"|(?:tabular|array|longtable|tblr)\}}{_OPTION}\s*+{_GROUP}|(?:[pbBvV]|small)?matrix\}})"
)
_END = re.compile(r"\\end\{(?:tabular[xy*]?|array|longtable|tblr|\w*matrix)\}")
_BARE_ROW = re.compile(r"^[^&\n]*+&.*\\\\[ \t]*+(?:\\hline[ \t]*+)?$", re.MULTILINE)
_COMMENT = re.compile(r"(?<!\\)%.*")
_ROW_END = re.compile(rf"\\\\\*?{_OPTION}|\\tabularnewline|\\cr\b")
_DECORATION = re.compile(
    rf"\\(?:hline|hdashline|toprule|midrule|bottomrule|addlinespace|endhead|endfirsthead)\b{_OPTION}"
    rf"|\\(?:cline|cmidrule|hhline|(?:cell|row|text)?color|h?phantom|[hv]space|label|caption|footnote)"
    rf"{_OPTION}(?:\(\w*\))?{_GROUP}|\\(?:diagbox|backslashbox){_OPTION}{_GROUP}{_GROUP}"
    rf"|\\multirow{_GROUP}{_GROUP}"
    r"|\\(?:bf|it|rm|sf|tt|em|bfseries|itshape|small|footnotesize|centering|displaystyle|quad)\b"
)
_SPAN = re.compile(rf"\\multicolumn\{{(\d{{1,3}})\}}{_GROUP}")
_FRACTION = re.compile(r"\\(?:[dts]|nice)?frac\s*+(?:\{([^{}]*+)\}|(\d))\s*+(?:\{([^{}]*+)\}|(\d))")
_ACCENTS = dict(zip("`'^~\"cv", "\u0300\u0301\u0302\u0303\u0308\u0327\u030c", strict=True))
_ACCENTED = re.compile(r"""\\([`'^~"]|[cv](?=\{))(?:\{(\w)\}|(\w))""")
_STYLE = re.compile(
    r"\\(?:text\w*|math\w*|emph|underline|bm|boldsymbol|boxed|fbox|mbox|circled|num|makecell|thead)(?=\s*\{)"
)
_MARKUP = re.compile(r"\\([&%$#_{}])|(\\[,;: ]|~)|\\[!()]|[{}$]")


def split_text(text: str) -> Grid:
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    elif rows_of_lists := _from_lists(text):
        text, separator = rows_of_lists, ","
    elif _opens_every_line(_LISTED, text):  # Ann: 8, 7
        separator = _detect_separator(_LISTED.sub("", text))
        text = _LISTED.sub(rf'"\1"{separator}', text)
    else:
        separator = _detect_separator(text)
    top, _, rest = text.partition("\n")
    if separator == "," and _SENTENCE.fullmatch(top) and top.count(",") != rest.partition("\n")[0].count(","):
        text = f"{_in_quotes(top)}\n{rest}"
    if separator in "| ":
        text = _RULE.sub("", text)
    if separator == " ":
        text, separator = _from_aligned(text)
    check_cells(text.count(separator) // 2)  # Before the split. Quoted names may hold separators too.
    try:
        rows = list(_rows(text, separator, strict=True))
    except InputError:
        # Text after a closing quote is harmless, unless the quotes have swallowed a line end.
        if any(line.count('"') % 2 for line in text.split("\n")):
            raise
        rows = list(_rows(text, separator, strict=False))
    return Grid(rows, separator=separator)


def _from_lists(text: str) -> str:
    """As CSV, if the text ends in lines such as "Ann: [8, 3]". Whatever stands above them is a title."""
    lines = text.rstrip().split("\n")
    found = list(takewhile(bool, map(_NAMED_LIST.fullmatch, filter(None, map(str.strip, reversed(lines))))))
    if not found or len(found) < min(2, len(lines)) or text.count("\n") > len(found) * 2 + _TITLE_LINES:
        return ""
    rows = []
    for line in map(str.strip, lines):
        if not (row := _NAMED_LIST.fullmatch(line)):
            rows.append(_in_quotes(line) if line else "")
            continue
        name, body = row["name"].strip(" \t:=->→,\"'"), row["body"]
        cells = body.strip().removesuffix(",").split("," if "," in body else None)
        name = f"Agent {name}" if name.isdecimal() else "" if heads_items(name) else name
        rows.append(",".join(_in_quotes(cell.strip(" \t\"'")) for cell in (name, *cells)))
    return "\n".join(rows)


def _in_quotes(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def _opens_every_line(pattern: re.Pattern[str], text: str) -> bool:
    return all(map(pattern.match, filter(str.strip, io.StringIO(text))))


def _detect_separator(text: str) -> str:
    """The first separator that sets off a number in at least half as many lines as any other does."""
    masked = _QUOTED.sub(lambda match: "0" if looks_numeric(match[1]) else "x", text)
    lines = list(islice(filter(str.strip, io.StringIO(masked)), _SAMPLE_LINES))
    if _commas_are_in_numbers(lines):
        lines = [line.replace(",", "") for line in lines]
    lines = [re.sub(r"([,;])[ \t]+", r"\1", line) for line in lines]
    counts = {separator: sum(_has_value(line, separator) for line in lines) for separator in _SEPARATORS}
    if not _may_be_spaced(lines):
        counts[" "] = 0
    if best := max(counts.values()):
        return next(separator for separator, count in counts.items() if 2 * count >= best)
    counts = {separator: sum(separator in line for line in lines) for separator in _SEPARATORS[:-1]}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else ","


def _commas_are_in_numbers(lines: list[str]) -> bool:
    """As in "Val $410,000 $95,000". One such word in a line could be CSV: "Agent 1,200,300"."""
    words = [[word for word in line.split() if "," in word] for line in lines]
    is_sure = any(len(found) > 1 or (found and unit(found[0])) for found in words)
    return is_sure and all(word[-1] != "," and looks_numeric(word) for found in words for word in found)


def _may_be_spaced(lines: list[str]) -> bool:
    """A title and names like Lot 1 also have numbers after spaces. The last line is likelier to be values."""
    last = lines[-1].strip(" \n") if lines else ""
    return " " in last and not any(
        separator in last and 2 * sum(separator in line for line in lines) > len(lines)
        for separator in _SEPARATORS[:-1]
    )


def _has_value(line: str, separator: str) -> bool:
    return any(looks_numeric(cell.strip()) for cell in line.split(separator, 200)[1:200])


def _from_aligned(text: str) -> tuple[str, str]:
    """Where wide gaps set off the columns of every line, single spaces are part of the names."""
    lines = [line.strip() for line in text.replace("\t", " ").split("\n")]
    lines = [line if " " in line else line.replace("\xa0", " ") for line in lines]
    if title := _title_length(lines):
        table, separator = _from_aligned("\n".join(lines[title:]))
        return "\n".join([*map(_in_quotes, lines[:title]), table]), separator
    split = [re.split(" {2,}", line) for line in lines]
    widths = [len(cells) for cells in split if cells != [""]] or [0]
    in_values = any(re.search(r"\d \d", cell) for cells in split for cell in cells)
    if min(widths) > 1 and len(set(widths[1:])) == 1 and widths[-1] - widths[0] in (0, 1) and not in_values:
        return "\n".join(map("\t".join, split)), "\t"
    return _with_names_quoted("\n".join(map(" ".join, split))), " "


def _title_length(lines: list[str]) -> int:
    """How many lines at the top are prose: they end in a colon, or cannot head the bare numbers below."""
    filled = [n for n, line in enumerate(lines[:_SAMPLE_LINES]) if line]
    last = lines[filled[-1]].split() if filled else []
    length = 0
    for n in filled[:-1][:_TITLE_LINES]:
        words = lines[n].split()
        is_unfit = len(words) - len(last) not in (0, 1) and "  " not in lines[n]
        is_prose = 2 * _numbers_in(lines[n]) <= len(words) and not _is_numbered_header(lines[n])
        is_bare = all(
            _numbers_in(line) == len(last) == len(line.split()) for line in (lines[m] for m in filled[-2:])
        )
        if not is_prose or not (lines[n].partition(":")[1:] == (":", "") or (is_unfit and is_bare)):
            break
        length = n + 1
    return length


def _with_names_quoted(text: str) -> str:
    """Keeps each comment in one cell, and each name like Agent 1, Item 2 or Ann Lee."""
    lines = text.split("\n")
    if table := [n for n, line in enumerate(lines) if line and not line.startswith("# ")]:
        for n, line in zip(
            table, _with_words_joined(_with_numbers_joined([lines[n] for n in table])), strict=True
        ):
            lines[n] = line
    return "\n".join(_in_quotes(line) if line.startswith("# ") else line for line in lines)


def _with_numbers_joined(lines: list[str]) -> list[str]:
    top, *body = lines
    if is_header := _is_numbered_header(top):
        top = _NUMBERED.sub(_QUOTE, top)
    starts = {found[1] if (found := _NUMBERED.match(line)) else "" for line in body}
    if len(starts) != 1 or not (word := min(starts)):
        return [top, *body]
    if top.startswith(f"{word} ") and _NUMBERED.match(top):
        top = _NUMBERED.sub(_QUOTE, top, count=1)
    elif len(body) < 2 and not is_header and not top.startswith(f"{word} "):
        return lines
    return [top, *(_NUMBERED.sub(_QUOTE, line, count=1) for line in body)]


def _with_words_joined(lines: list[str]) -> list[str]:
    """Only where the words would not each have a column of their own."""
    widths, count = {len(line.split()) for line in lines}, _numbers_in(lines[-1])
    top = lines[0].split()
    if (len(widths) == 1 and _numbers_in(lines[0]) != count) or any(map(is_remarks, top)):
        return lines
    if top and is_corner(top[0]) and _numbers_in(lines[0]) == count:
        return lines
    return [_LEADING_WORDS.sub(_QUOTE, line) if _numbers_in(line) == count else line for line in lines]


def _is_numbered_header(line: str) -> bool:
    """As in "Item 1 Item 2", perhaps after a corner."""
    words = _NUMBERED.findall(line)
    return len(words) > 1 and len(set(words)) == 1 and len(line.split()) - 2 * len(words) in (0, 1)


def _numbers_in(line: str) -> int:
    return sum(map(looks_numeric, line.split()))


def _rows(text: str, separator: str, strict: bool) -> Iterator[GridRow]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    line, count = 1, 0
    try:
        for cells in reader:
            check_cells(count := count + max(1, len(cells)))
            if cells:
                yield GridRow(line, list(map(clean_name, cells)))
            line = reader.line_num + 1
    except csv.Error as error:
        fault = "a cell is too long" if "limit" in str(error) else "a quotation mark is not closed"
        raise InputError(f"Line {line}: {fault}.") from None


def latex_grid(text: str) -> Grid | None:
    """None if the text is something else. Rows may come without their environment."""
    if "\\" not in text or "&" not in text:
        return None
    text = _COMMENT.sub("", text)
    begin = _BEGIN.search(text)
    if begin and (end := _END.search(text, begin.end())):
        if other := _BEGIN.search(text, begin.end()):
            line = text.count("\n", 0, other.start()) + 1
            raise InputError(f"Line {line} begins a second LaTeX table. Keep only the one with the values.")
        start, stop = begin.end(), end.start()
    elif _BARE_ROW.search(text):
        end = _END.search(text)
        start, stop = begin.end() if begin else 0, end.start() if end else len(text)
    else:
        return None
    check_cells(text.count("&", start, stop))
    rows, line = [], text.count("\n", 0, start) + 1
    for source in _ROW_END.split(text[start:stop]):
        bare = _DECORATION.sub(lambda match: "\n" * match[0].count("\n"), source)
        cells = [cell for part in re.split(r"(?<!\\)&", bare) for cell in _latex_cells(part)]
        rows.append(GridRow(line + bare[: len(bare) - len(bare.lstrip())].count("\n"), cells))
        line += source.count("\n")
    return Grid(rows, separator="&")


def _latex_cells(source: str) -> list[str]:
    """One cell, and an empty one for each further column that it spans. Unknown commands stay as they are."""
    span = _SPAN.search(source)
    text = _STYLE.sub("", _SPAN.sub("", source))
    text = _FRACTION.sub(lambda match: f" {match[1] or match[2]}/{match[3] or match[4]}", text)
    text = _ACCENTED.sub(lambda match: (match[2] or match[3]) + _ACCENTS[match[1]], text)
    text = _MARKUP.sub(lambda match: match[1] or (" " if match[2] else ""), text)
    return [clean_name(" ".join(text.split())), *[""] * (int(span[1]) - 1 if span else 0)]
