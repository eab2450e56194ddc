"""The project's own JSON, which holds every kind of valuation."""

import json
import re
from collections.abc import Callable, Mapping, Sequence

from mms.errors import InputError
from mms.formats.limits import check_cells
from mms.formats.names import check_names, clean_name, encodable
from mms.formats.numbers import cell_text
from mms.formats.reading import Reading
from mms.formats.valuations import Fields, read_valuation, unused_fields, valuation_json
from mms.formats.wording import listed, quoted
from mms.model.instance import Instance

FORMAT = 1
_FIELDS = ("format", "title", "description", "items", "agents", "sample")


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
