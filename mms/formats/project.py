"""The project's own JSON, which holds every kind of valuation, and the same as a token for a URL.

A token is VERSION.PAYLOAD.CHECKSUM. Every version keeps this envelope, so that any release can tell a newer
link from a damaged one.
"""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Callable, Mapping, Sequence

from mms.errors import InputError
from mms.formats.limits import MAX_FILE_BYTES, check_cells
from mms.formats.literals import parse_json
from mms.formats.numbers import cell_text
from mms.formats.reading import Reading
from mms.formats.text import check_names, clean_name, encodable, listed, quoted
from mms.formats.valuations import Fields, read_valuation, unused_fields, valuation_json
from mms.model.instance import Instance

FORMAT = 1
_FIELDS = ("format", "title", "description", "items", "agents", "sample")

LINK_VERSION = 1
_ENVELOPE = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]+)\.([0-9a-f]{8})")
_DAMAGED = (
    "This link is damaged: part of it was lost or changed on the way. Ask for it again, or for the file."
)


def project_json(instance: Instance) -> dict[str, object]:
    texts = {"title": instance.title, "description": instance.description}
    return {
        "format": FORMAT,
        **{key: text for key, text in texts.items() if text},
        "items": list(instance.items),
        "agents": [
            {"name": agent, "valuation": valuation_json(valuation, instance.items)}
            for agent, valuation in zip(instance.agents, instance.valuations, strict=True)
        ],
    }


def write_json(instance: Instance) -> bytes:
    """The instance as a UTF-8 file, with a line for each agent."""
    fields = [f'  "{key}": {_field_text(key, value)}' for key, value in project_json(instance).items()]
    return encodable("{\n" + ",\n".join(fields) + "\n}\n").encode()


def _field_text(key: str, value: object) -> str:
    if key == "agents" and isinstance(value, list):
        return "[\n" + ",\n".join(f"    {json.dumps(agent, ensure_ascii=False)}" for agent in value) + "\n  ]"
    return json.dumps(value, ensure_ascii=False)


def is_project(data: Fields) -> bool:
    """Whether an object is in this format, as against one with a key for each agent."""
    agents = data.get("agents")
    if isinstance(agents, list | tuple) and any(isinstance(agent, Mapping) for agent in agents):
        return True
    has_format = isinstance(data.get("format"), str | int | float)
    has_lists = isinstance(agents, list) and isinstance(data.get("items"), list)
    return "valuations" not in data and (has_format or has_lists)


def read_project(data: Fields, clean: Callable[[str], str] = clean_name) -> Reading:
    """`clean` is applied to the names of agents and items."""
    _check_format(data.get("format", FORMAT))
    items = tuple(_name(item, f"Item {n}", clean) for n, item in enumerate(_list(data, "items"), start=1))
    entries = [_agent(entry, n) for n, entry in enumerate(_list(data, "agents"), start=1)]
    agents = tuple(_name(entry.get("name"), f"Agent {n}", clean) for n, entry in enumerate(entries, start=1))
    check_names("item", items)
    check_names("agent", agents)
    check_cells(len(agents) * len(items))
    valuations = tuple(
        read_valuation(entry["valuation"], items, agent) for agent, entry in zip(agents, entries, strict=True)
    )
    title, description = _text(data, "title"), _text(data, "description")
    return Reading(agents, items, valuations, title, description, _unused_notices(data, entries))


def _check_format(given: object) -> None:
    text = cell_text(given)
    if not (digits := re.fullmatch(r"([1-9][0-9]{0,8})(?:\.0)?", text)):
        raise InputError(f"“format” must be {FORMAT}, not {quoted(text or 'null')}.")
    number = int(digits[1])
    if number > FORMAT:
        raise InputError(
            f"This is format {number}, from a newer version of the program; this one reads format {FORMAT}. "
            "Update the program to open it."
        )


def _list(data: Fields, key: str) -> Sequence[object]:
    value = data.get(key)
    if not isinstance(value, list | tuple):
        raise InputError(f"“{key}” {'is missing' if value is None else 'must be a list'}.")
    return value


def _agent(entry: object, number: int) -> Fields:
    if not isinstance(entry, Mapping) or "valuation" not in entry:
        raise InputError(f"Agent {number} in “agents” must be an object with a “name” and a “valuation”.")
    return entry


def _name(data: object, whose: str, clean: Callable[[str], str]) -> str:
    if isinstance(data, str):
        return str(clean(data))
    if isinstance(data, bool) or not isinstance(data, int | None):
        raise InputError(f"{whose} must have text for a name, not {quoted(cell_text(data))}.")
    return str(cell_text(data))


def _text(data: Fields, key: str) -> str:
    if not isinstance(text := data.get(key), str | None):
        raise InputError(f"“{key}” must be text.")
    return str(encodable(text or ""))


def _unused_notices(data: Fields, entries: Sequence[Fields]) -> tuple[str, ...]:
    unused = [str(key) for key in data if key not in _FIELDS]
    for entry in entries:
        unused += [str(key) for key in entry if key not in ("name", "valuation")]
        if isinstance(valuation := entry["valuation"], Mapping):
            unused += unused_fields(valuation)
    return ignored_fields(unused)


def ignored_fields(keys: Sequence[str]) -> tuple[str, ...]:
    return (
        (f"These fields have no meaning here and were ignored: {listed(list(dict.fromkeys(keys)))}.",)
        if keys
        else ()
    )


def encode_link(instance: Instance) -> str:
    """The token, however long: compare it with MAX_LINK_CHARS before offering it."""
    text = json.dumps(project_json(instance), ensure_ascii=False, separators=(",", ":"))
    packed = zlib.compress(encodable(text).encode(), level=9, wbits=-zlib.MAX_WBITS)
    body = f"{LINK_VERSION}.{urlsafe_b64encode(packed).decode().rstrip('=')}"
    return f"{body}.{_checksum(body)}"


def decode_link(token: str) -> Instance:
    envelope = _ENVELOPE.fullmatch(token.strip()) if len(token) <= MAX_FILE_BYTES else None
    if not envelope or envelope[3] != _checksum(f"{envelope[1]}.{envelope[2]}"):
        raise InputError(_DAMAGED)
    if int(envelope[1]) > LINK_VERSION:
        raise InputError("This link is from a newer version of the program. Update the program to open it.")
    text = _unpack(envelope[2])
    try:
        if not isinstance(data := parse_json(text), dict):
            raise InputError("It holds no instance.")
        return read_project(data, clean=str).instance()
    except InputError as error:
        raise InputError(f"This link is damaged. {error}") from None


def _checksum(body: str) -> str:
    return f"{zlib.crc32(body.encode()):08x}"


def _unpack(payload: str) -> str:
    unpacker = zlib.decompressobj(wbits=-zlib.MAX_WBITS)
    try:
        data = unpacker.decompress(urlsafe_b64decode(payload + "=="), MAX_FILE_BYTES + 1)
        if unpacker.eof and len(data) <= MAX_FILE_BYTES:
            return data.decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"This link unpacks to more than the limit of {MAX_FILE_BYTES // 10**6} MB.")
    raise InputError(_DAMAGED)
