"""The table and the result as LaTeX tabulars, which need no package."""

import re

from mms.engine.run import Run
from mms.lesson.words import promise
from mms.report import result_rows
from mms.web.cover import Rows, citation, table_caption, value_blocks

_CHARACTERS = 56
_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "#$%&_{}"},
        # After the \\ that ends a row, a bare [ or * would be read as its option.
        **{sign: f"{{{sign}}}" for sign in "[]*"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        '"': r"\texttt{\char34}",
    }
)
_LIGATURE = re.compile(r"([-',])(?=\1)")


def escaped(text: str) -> str:
    r"""Text that LaTeX prints as it is.

    >>> print(escaped("50% of R&D_2 -- $5"))
    50\% of R\&D\_2 -{}- \$5
    """
    return _LIGATURE.sub(r"\1{}", text.translate(_ESCAPES))


def latex(run: Run) -> bytes:
    blocks = value_blocks(run.instance, _CHARACTERS, wrapping=False)
    header, *rows = result_rows(run)
    parts = [
        f"% {table_caption(run.instance)}",
        *(_tabular("l" + "r" * (len(block[0]) - 1), block) for block in blocks),
        f"% The result. {promise(run)}\n% {citation(run)}",
        _tabular("l" + "r" * (len(header) - 2) + r"p{0.24\linewidth}", [header, *rows]),
    ]
    return "\n".join(parts).encode()


def _tabular(columns: str, rows: Rows) -> str:
    header, *body = ("  " + " & ".join(map(escaped, row)) + r" \\" for row in rows)
    rule = r"  \hline"
    opening = rf"\noindent\begin{{tabular}}{{{columns}}}"
    return "\n".join([opening, rule, header, rule, *body, rule, r"\end{tabular}\par\medskip", ""])
