"""Words that suggest a role for a row or column, and the apostrophe that keeps a name from having one."""

import re
from functools import lru_cache

CORNER = "Agent"
"""What the writers put above the agents' names."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_NAMES = _words("name names nom nombre nome naam navn namn imię имя שם الاسم 姓名 名字 名前 氏名 이름")
_AGENTS = _NAMES | _words(
    "agent agents person persons people player players participant participants who student students voter "
    "voters bidder bidders heir heirs user users member members respondent buyer child roommate agente "
    "personne persona teilnehmer spieler участник агент"
)
_BESIDE_AGENTS = _words("id index no nr number first full")
_ITEMS = _words("item items good goods object objects thing things product products")
# These may also name an item, so they count only above a column that is known to hold names.
_PEOPLE = _AGENTS | _words("username reviewer employee staff teacher owner sibling customer candidate team")
_THINGS = _ITEMS | _words(
    "asset assets parcel parcels lot lots room rooms course courses project projects paper papers resource "
    "resources property task tasks shift shifts slot article alternative option heirloom gift prize "
    "description"
)
_GIVEN_NAMES, _SURNAMES = _words("first given firstname forename"), _words("last family lastname surname")
_IDS = _words("id uid uuid identifier matrikelnummer postcode")
_NUMBERS = _words("number no nr num code")
_NUMBERED = _PEOPLE | _words("id phone mobile roll registration matriculation badge zip postal serial row")
_SUMS = _words(
    "total totals sum sums subtotal totale totaal totalt totaux summe summa somme somma suma soma gesamt "
    "insgesamt razem celkem toplam yhteensä σ итого всего сумма סהכ المجموع 合計 合计 总计 總計 합계"
)
_MEANS = _words("average avg mean mittelwert durchschnitt moyenne promedio среднее 平均")
_BESIDE_TOTALS = _words("grand row column value values points per of all agent item général")
_SHARES = _words("share fairshare proportional mms maximin")
_BESIDE_SHARES = _words("fair equal my their each person heir")
_REMARKS = _words("note notes comment comments remark remarks email mail e address timestamp date")
_VALUES = _words(
    "value values valuation utility bid points score rating worth amount rank ranking preference"
)
_RANKS = _words("rank ranks ranking ranked")
_FILLERS = _words("of the no number max min maximum minimum unit per in item items usd eur gbp s")
_ATTRIBUTES = {
    "a weight or an entitlement": _words("weight weights entitlement entitlements priority budget endowment"),
    "a price or an appraisal": _words(
        "price prices cost costs value worth appraisal appraised estimate estimated market valuation reserve"
    ),
    "a quantity, such as how many items someone takes": _words(
        "quantity qty count slots capacity copies quota items demand supply units load multiplicity"
    ),
    "a fact about the agent": _words("age year semester group grade gpa seniority section"),
}

# Headings that survey tools write, without spaces or capitals.
_FORM_MARKS = _words(
    "timestamp starttime completiontime responseid zeitstempel horodateur marcatemporal tijdstempel "
    "carimbodedatahora informazionicronologiche отметкавремени חותמתזמן タイムスタンプ 时间戳记"
)
_FORM_FIELDS = _FORM_MARKS | _words(
    "lastmodifiedtime score totalscore totalpoints quizfeedback gradepostedtime language startdate enddate "
    "status ipaddress progress durationinseconds finished recordeddate recipientlastname recipientfirstname "
    "recipientemail externalreference externaldatareference locationlatitude locationlongitude "
    "distributionchannel userlanguage qrecaptchascore"
)
_CHOICE = re.compile(
    r"(?:\d+(?:st|nd|rd|th)|first|second|third|fourth|fifth|sixth|top|last) (?:choice|preference|pick)"
    r"|^(?:choice|preference|pref|pick|rank) ?\d+$"
)
_FORMULA_STARTS = tuple("=+-@＝＋－＠\t\r\n")


@lru_cache(maxsize=4096)
def words_of(label: str) -> tuple[str, ...]:
    """In lower case, with StudentID as two. A label behind an apostrophe says nothing."""
    if label.startswith("'"):
        return ()
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", re.sub('["״]', "", label))
    return tuple(re.findall(r"[^\W_]+", spaced.lower()))


def _says(label: str, needed: frozenset[str], allowed: frozenset[str] = frozenset()) -> bool:
    words = words_of(label)
    return not needed.isdisjoint(words) and all(word in needed or word in allowed for word in words)


def is_unnamed(label: str) -> bool:
    """Whether a column has no name, or the one that pandas makes up."""
    return not label or label == "Unnamed: 0"


def is_corner(label: str) -> bool:
    """Whether this is a heading for a column of names: "Agent", "Student ID", "Name / Item"."""
    return label in ("#", "Unnamed: 0") or _says(label, _AGENTS | _BESIDE_AGENTS | _ITEMS)


def heads_agents(label: str) -> bool:
    return _says(label, _PEOPLE, _BESIDE_AGENTS)


def heads_items(label: str) -> bool:
    return _says(label, _THINGS, _NAMES | _BESIDE_AGENTS)


def asks_name(label: str) -> bool:
    """Whether a name is asked for, in any words: "What is your name?"."""
    return not (_NAMES | {"surname", "firstname", "forename"}).isdisjoint(words_of(label))


def are_name_parts(first: str, second: str) -> bool:
    return any(
        _says(given, _GIVEN_NAMES, _NAMES) and _says(family, _SURNAMES, _NAMES)
        for given, family in ((first, second), (second, first))
    )


def is_id(label: str) -> bool:
    words = words_of(label)
    return not _IDS.isdisjoint(words[-1:]) or (
        not _NUMBERS.isdisjoint(words) and not _NUMBERED.isdisjoint(words)
    )


def is_sum(label: str) -> bool:
    return _says(label, _SUMS, _BESIDE_TOTALS)


def mentions_sum(label: str) -> bool:
    """As "Total bids" does, but also "Total Recall": only the numbers can tell."""
    return not _SUMS.isdisjoint(words_of(label))


def is_mean(label: str) -> bool:
    return _says(label, _MEANS, _BESIDE_TOTALS)


def is_share(label: str) -> bool:
    return _says(label, _SHARES, _BESIDE_SHARES | _BESIDE_TOTALS)


def is_remarks(label: str) -> bool:
    return _says(label, _REMARKS)


def is_value(label: str) -> bool:
    return _says(label, _VALUES)


def is_rank(label: str) -> bool:
    return not _RANKS.isdisjoint(words_of(label))


def is_choice(label: str) -> bool:
    """Whether this heads a place in an order: "First choice", "Preference 2"."""
    return bool(_CHOICE.search(" ".join(words_of(label))))


def attribute(label: str) -> str:
    """What the label suggests other than an agent or an item, if anything."""
    if is_share(label):
        return "a share that was worked out from the values"
    if is_id(label):
        return "a list of ids"
    if is_corner(label) and len(words_of(label)) == 1:
        return ""
    return next((what for what, words in _ATTRIBUTES.items() if _says(label, words, _FILLERS)), "")


def marks_form(label: str) -> bool:
    return "".join(words_of(label)) in _FORM_MARKS


def is_form_field(label: str) -> bool:
    """A quiz adds "Points - " and "Feedback - " columns to each question."""
    return "".join(words_of(label)) in _FORM_FIELDS or bool(
        re.search(r"^(?:Points|Feedback) - | \[(?:Score|Feedback)\]$", label)
    )


def is_formula(text: str) -> bool:
    """Whether a spreadsheet that opens a CSV file would evaluate this cell."""
    return text.lstrip(" ").startswith(_FORMULA_STARTS)


def protected(name: str) -> str:
    """The name as a table holds it: behind an apostrophe if it could pass for a formula, a total or an id."""
    return f"'{name}" if _needs_protection(name.lstrip("'")) else name


def unprotected(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _needs_protection(cell.lstrip("'")) else cell


def _needs_protection(name: str) -> bool:
    return any(test(name) for test in (is_formula, mentions_sum, is_mean, is_share, is_id, marks_form))
