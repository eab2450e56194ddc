"""Every algorithm that yields steps, by name."""

import copyreg
from typing import Any

from mms.engine.algorithm import Algorithm
from mms.errors import InputError, WordedTwice
from mms.families import beyond, clustering, four_agents, later, plain_bags
from mms.families.beyond.algorithm import DEFAULTS
from mms.lesson.explained import ExplainedAlgorithm
from mms.model.instance import Instance
from mms.own.function import Function, as_saved, name_of, own_algorithm
from mms.own.source import Source, names_a_file

ALGORITHMS: dict[str, ExplainedAlgorithm] = {
    algorithm.name: algorithm
    for algorithm in (
        *clustering.FAMILY,
        *plain_bags.FAMILY,
        *four_agents.FAMILY,
        *beyond.FAMILY,
        *later.FAMILY,
    )
}

_DEFAULTS = ("three-quarters", *DEFAULTS)
"""The strongest guarantee for each class of valuations, narrowest class first."""


def applicable(instance: Instance) -> list[Algorithm]:
    return [algorithm for algorithm in ALGORITHMS.values() if algorithm.refusal(instance) is None]


def is_beside_the_point(name: str, instance: Instance) -> bool:
    """An algorithm for other valuations runs on an additive table too, but nobody would use it."""
    return instance.is_additive and any(name == algorithm.name for algorithm in beyond.FAMILY)


def default_name(instance: Instance) -> str | None:
    """The algorithm with the strongest guarantee for the instance; None if none covers it."""
    return next((name for name in _DEFAULTS if ALGORITHMS[name].refusal(instance) is None), None)


Wanted = str | Algorithm | Function
"""A name, FILE.py:FUNCTION, a person's own function, or an algorithm."""


def resolve(wanted: Wanted) -> Algorithm:
    """The algorithm, in a form that can be sent to another process.

    This runs the file that it is told to, so only the command line and the API may call it.
    """
    if isinstance(wanted, Algorithm):
        return wanted
    if isinstance(wanted, str):
        return own_algorithm(Source.read(wanted), wanted) if names_a_file(wanted) else named(wanted)
    if not callable(wanted):
        raise InputError(f"An algorithm is a name or a function, not {wanted!r}.")
    name = name_of(wanted)
    return own_algorithm(wanted, f"your {name}" if name in ALGORITHMS else name)


OFFERED: dict[str, Source] = {}
"""By name, the functions that the app was started with."""


def offer(word: str) -> str:
    """Let the app run FILE.py:FUNCTION, or refuse it if it cannot be loaded. Gives its name there."""
    if not names_a_file(word):
        return named(word).name
    resolve(word)
    source = Source.read(word)
    if OFFERED.setdefault(source.label, source).path != source.path:
        raise InputError(f"Two functions are called {source.label}. Rename one of them, or its file.")
    return source.label


def named(name: str) -> Algorithm:
    """Looks a name up, and never takes it for a path. So it is safe for one from a link or an upload."""
    if name in OFFERED:
        return as_saved(OFFERED[name])
    if name not in ALGORITHMS:
        raise InputError(f"There is no algorithm called “{name}”. Choose from: {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]


def choose(instance: Instance, wanted: str | Algorithm | None = None) -> Algorithm:
    """The algorithm, named or given, or the default for the instance. Refuses one that does not cover it."""
    if wanted is None:
        if default := default_name(instance):
            return ALGORITHMS[default]
        wanted = _DEFAULTS[-1]  # The widest class has the most telling refusal.
    algorithm = wanted if isinstance(wanted, Algorithm) else named(wanted)
    if (refusal := algorithm.refusal(instance)) is None:
        return algorithm
    default = default_name(instance)
    nothing = "No other algorithm here does either."
    raise WordedTwice(
        f"{algorithm.name} does not cover this instance: {refusal}. "
        + (f"Use {default}, which does." if default else nothing),
        f"“{algorithm.title}” does not cover this table: {refusal}. "
        + (f"“{ALGORITHMS[default].title}” does." if default else nothing),
    )


LEMMAS = {
    lemma.id: lemma.title
    for algorithm in ALGORITHMS.values()
    for _, lemmas in algorithm.schedule
    for lemma in lemmas
}
"""The title of every check, by the id that `Check.lemma` holds."""


def glossary() -> list[list[str]]:
    """Every algorithm's terms. A word whose meaning depends on the algorithm says for which each holds."""
    users: dict[tuple[str, str, str], list[str]] = {}
    for name, algorithm in ALGORITHMS.items():
        for term in algorithm.script.terms if algorithm.script else ():
            users.setdefault((term.word, term.meaning, term.paper), []).append(name)
    words = [word for word, _, _ in users]
    return [
        [word if words.count(word) == 1 else f"{word} ({', '.join(algorithms)})", meaning, paper]
        for (word, meaning, paper), algorithms in sorted(users.items(), key=lambda entry: entry[0][0].lower())
    ]


def _pickled(algorithm: ExplainedAlgorithm) -> Any:
    """A listed algorithm is pickled as its name, because its parts hold closures."""
    listed = ALGORITHMS.get(algorithm.name) is algorithm
    return (named, (algorithm.name,)) if listed else algorithm.__reduce_ex__(2)


copyreg.pickle(ExplainedAlgorithm, _pickled)
