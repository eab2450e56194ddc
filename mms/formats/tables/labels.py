"""Words that give a row or column a special part, and the apostrophe that keeps a name from having one."""

import re

CORNER = "Agent"
"""What the writers put above the agents' names."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_AGENTS = _words(
    "agent agents name names person persons people player players participant participants who student "
    "students voter voters bidder bidders heir heirs user users member members respondent buyer child "
    "roommate id index no nr number first full nom nombre nome naam navn namn agente personne persona "
    "teilnehmer spieler imię имя участник агент שם الاسم 姓名 名字 名前 氏名 이름"
)
_ITEMS = _words("item items good goods object objects thing things product products")
_SUMS = _words(
    "total totals sum sums subtotal totale totaal totalt totaux summe summa somme somma suma soma gesamt "
    "insgesamt razem celkem toplam yhteensä σ итого всего сумма סהכ المجموع 合計 合计 总计 總計 합계"
)
_MEANS = _words("average avg mean mittelwert durchschnitt moyenne promedio среднее 平均")
_BESIDE_TOTALS = _words("grand row column value values points per of all agent item général")
_REMARKS = _words("note notes comment comments remark remarks email mail e address timestamp date")
_FORMULA_STARTS = tuple("=+-@＝＋－＠\t\r\n")


def is_unnamed(label: str) -> bool:
    """Whether a column has no name, or the one that pandas makes up."""
    return not label or label == "Unnamed: 0"


def is_corner(label: str) -> bool:
    """Whether this is a heading for a column of names: "Agent", "Student ID", "Name / Item"."""
    return label in ("#", "Unnamed: 0") or _says(label, _AGENTS | _ITEMS)


def heads_items(label: str) -> bool:
    return _says(label, _ITEMS, frozenset({"name", "names"}))


def is_sum(label: str) -> bool:
    return _says(label, _SUMS, _BESIDE_TOTALS)


def is_mean(label: str) -> bool:
    return _says(label, _MEANS, _BESIDE_TOTALS)


def is_remarks(label: str) -> bool:
    return _says(label, _REMARKS)


def is_formula(text: str) -> bool:
    """Whether a spreadsheet that opens a CSV file would evaluate this cell."""
    return text.lstrip(" ").startswith(_FORMULA_STARTS)


def protected(name: str) -> str:
    """The name as a table holds it: behind an apostrophe if it could pass for a formula or a total."""
    return f"'{name}" if _needs_protection(name.lstrip("'")) else name


def unprotected(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _needs_protection(cell.lstrip("'")) else cell


def _needs_protection(name: str) -> bool:
    return is_formula(name) or is_sum(name) or is_mean(name)


def _says(label: str, needed: frozenset[str], allowed: frozenset[str] = frozenset()) -> bool:
    if label.startswith("'"):
        return False
    words = set(re.findall(r"[^\W_]+", re.sub('["״]', "", label.lower())))
    return bool(words & needed) and not words - needed - allowed
