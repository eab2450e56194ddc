"""The query of a link: the step, the settings, and last the table.

The table has a checksum, so a link that was cut short anywhere is noticed.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from urllib.parse import urlencode

from mms.engine.algorithm import USUAL, Variation
from mms.engine.choices import CODE, Pick
from mms.engine.run import check_rules
from mms.errors import InputError
from mms.families.registry import ALGORITHMS, OFFERED, choose, default_name, named
from mms.formats import MAX_LINK_CHARS, decode_link, encode_link
from mms.lab.varying import read_variation
from mms.model.instance import Instance
from mms.own.source import names_a_file
from mms.samples import sample_name
from mms.session.cache import cached_by_size
from mms.session.setup import Place, Setup

Query = Mapping[str, Sequence[str]]

TOO_BIG = "This table is too big for a link. Send it as a file: see Download."
_FIELDS = {
    "step",
    "beat",
    "algorithm",
    "skip",
    "choose",
    "seed",
    "target",
    "shares",
    "epsilon",
    "table",
    "kept",
    "sample",
}


def is_link(query: Query) -> bool:
    return not _FIELDS.isdisjoint(query)


def read_link(query: Query) -> tuple[Setup | None, Place | None]:
    """The setup and the place in a link; None for what it does not give."""
    if not is_link(query):
        return None, None
    if "table" in query:
        return with_settings(Setup.of(decode_link(query["table"][-1])), query), read_place(query)
    if "sample" in query:
        sample = Setup.of_sample(query["sample"][-1])
        return with_settings(sample, query) if "algorithm" in query else sample, read_place(query)
    if "kept" in query:
        raise InputError(
            "That table was too big for a link, so only the browser that loaded it has it. "
            "Look under Your tables there, or load it from its file."
        )
    raise InputError("The link is damaged: it ends before the table. Ask for it again, and copy all of it.")


def read_place(query: Query) -> Place | None:
    step, beat = _last(query, "step"), _last(query, "beat")
    if step is not None and not re.fullmatch("[1-9][0-9]{0,5}", step):
        raise InputError(f"The link is damaged: “{step}” is not the number of a step.")
    if beat not in (None, "ask", "tell"):
        raise InputError(f"The link is damaged: a beat is “ask” or “tell”, not “{beat}”.")
    return Place(int(step) - 1, beat == "ask") if step else None


def with_settings(setup: Setup, query: Query) -> Setup:
    instance, name, skip = setup.instance, _last(query, "algorithm"), query.get("skip")
    if name is not None and name not in ALGORITHMS and name not in OFFERED:
        if names_a_file(name):
            raise InputError(
                f"This link is for someone's own function, “{name}”, and a link never runs code. To run a "
                "file that you trust, start the app with: mms app --algorithm FILE.py:FUNCTION"
            )
        raise InputError(
            f"The link is damaged, or from a newer version: there is no algorithm called “{name}”."
        )
    rules = check_rules(named(name) if name else choose(instance), skip) if skip else ()
    try:
        if (variation := _variation(instance, query)) != USUAL:
            variation.check(instance, named(name) if name else choose(instance))
    except InputError as error:
        raise InputError(f"The link is damaged. {error}") from None
    return replace(
        setup, algorithm=name if name != default_name(instance) else None, skip=rules, variation=variation
    )


def _variation(instance: Instance, query: Query) -> Variation:
    picks: dict[int, Pick] = {}
    for text in query.get("choose", ()):
        if not (found := re.fullmatch(f"([0-9]{{1,6}})=([0-9]{{1,6}}|{CODE.pattern})", text)):
            raise InputError(f"A choice is a step and an option, such as 2=1; not “{text}”.")
        pick = int(found[2]) if found[2].isdigit() else found[2]
        if picks.setdefault(int(found[1]), pick) != pick:
            raise InputError(f"It has two choices for step {found[1]}.")
    if (seed := _last(query, "seed")) is not None and not re.fullmatch("-?[0-9]{1,30}", seed):
        raise InputError(f"The seed must be a whole number, not “{seed}”.")
    target, shares, epsilon = (_last(query, field) for field in ("target", "shares", "epsilon"))
    return read_variation(instance, picks, int(seed) if seed else None, target, shares, epsilon)


def _last(query: Query, field: str) -> str | None:
    return query[field][-1] if query.get(field) else None


def settings_query(setup: Setup) -> str:
    name = setup.algorithm or default_name(setup.instance)
    variation = setup.variation
    fields = {
        "algorithm": [name] if name else [],
        "skip": setup.skip,
        "choose": [f"{step}={option}" for step, option in variation.choices],
        "seed": [] if variation.seed is None else [variation.seed],
        "target": [] if variation.target is None else [variation.target],
        "shares": [] if variation.shares is None else [",".join(map(str, variation.shares))],
        "epsilon": [] if variation.epsilon is None else [variation.epsilon],
    }
    return urlencode(fields, doseq=True, safe="=/,")


def table_query(instance: Instance) -> str:
    """A table too big for a link goes by its name if it is a sample.

    Otherwise it goes by its checksum, by which a reload knows that it is the same.
    """
    token = _token(instance)
    if len(token) <= MAX_LINK_CHARS:
        return f"table={token}"
    return f"sample={name}" if (name := sample_name(instance)) else f"kept={token.rpartition('.')[2]}"


def link_query(setup: Setup) -> str:
    """Everything but the step, which only the player knows."""
    return "&".join(filter(None, (settings_query(setup), table_query(setup.instance))))


def fits_link(instance: Instance) -> bool:
    return not table_query(instance).startswith("kept=")


_token = cached_by_size(encode_link)
