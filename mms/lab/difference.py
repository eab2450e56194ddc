"""Two runs side by side: where they part, which steps face each other, and words for what differs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest

from mms.engine.choices import Pick
from mms.engine.moment import Moment, listing
from mms.engine.run import Run
from mms.engine.steps import BagStep, EmptyStep, EnvyStep, GraphStep, Holding, Step
from mms.errors import InputError
from mms.lesson.narration import option_labels
from mms.lesson.titles import RULE_TITLES
from mms.model.instance import Instance
from mms.model.names import isolated
from mms.model.numbers import counted, decimal_text, percent_text

Choices = tuple[tuple[int, Pick], ...]

_ROLL_CALLS = ("shares", "irreducible", "value-graph", "bag-open", "result")
"""The kinds of step that list whoever and whatever is there, without choosing among them."""


def first_difference(old_run: Run, new_run: Run) -> int | None:
    """The index of the first step that decides something else, or None if none does.

    Agents and items are compared by name, and one that is renamed in place stays itself. One that is added or
    removed makes a difference from the first step that picks it out. Values alone make none.
    """
    before, after = _names(old_run, new_run)
    for index, (old_step, new_step) in enumerate(zip(old_run.steps, new_run.steps, strict=False)):
        if before.decision(old_step) != after.decision(new_step):
            return index
    return None


def difference_text(step: int | None) -> str:
    """What `first_difference` found, for whoever made the change."""
    if step is None:
        return "That changes no decision: the run takes the same steps as before."
    return f"After that change the run first differs at step {step + 1}."


@dataclass(frozen=True)
class Facing:
    """The index of a step in each run, or None where one has no step to match, and whether they agree."""

    steps: tuple[int | None, int | None]
    same: bool


def facings(old: Run, new: Run) -> list[Facing]:
    """Every step of both runs, in order. Once they have parted, steps of the same kind are kept level."""
    before, after = _names(old, new)
    parted = first_difference(old, new)
    common = len(new.steps) if parted is None else parted
    found = [Facing((index, index), True) for index in range(common)]
    old_kinds, new_kinds = ([(step.phase, step.kind) for step in run.steps[common:]] for run in (old, new))
    blocks = SequenceMatcher(None, old_kinds, new_kinds, autojunk=False).get_opcodes()
    for _, old_from, old_to, new_from, new_to in blocks:
        for one, other in zip_longest(
            range(common + old_from, common + old_to), range(common + new_from, common + new_to)
        ):
            both = one is not None and other is not None
            same = both and before.decision(old.steps[one]) == after.decision(new.steps[other])
            found.append(Facing((one, other), same))
    return found


def lasting_choices(old: Run, run_with: Callable[[Choices], Run]) -> Choices:
    """The old run's choices that mean the same after a change: those at steps before the runs part."""
    choices = tuple(sorted(old.variation.choices))
    while choices:
        try:
            parted = first_difference(old, run_with(choices))
        except InputError:
            choices = choices[:-1]
            continue
        if parted is None or parted >= choices[-1][0]:
            break
        choices = tuple(choice for choice in choices if choice[0] <= parted)
    return choices


def _names(old_run: Run, new_run: Run) -> tuple["_Names", "_Names"]:
    old, new = old_run.instance, new_run.instance
    agents, items = renamed(old.agents, new.agents), renamed(old.items, new.items)
    common = frozenset(agents).intersection(new.agents)
    return _Names(agents, items, common), _Names(new.agents, new.items, common)


def renamed(old: Sequence[str], new: Sequence[str]) -> Sequence[str]:
    """The old names, except where one has gone and a fresh one stands in its place."""
    if len(old) != len(new):
        return old
    kept = set(old).intersection(new)
    return [was if was in kept or now in kept else now for was, now in zip(old, new, strict=True)]


@dataclass(frozen=True)
class _Names:
    """One run's names, and the agents that both runs have."""

    agents: Sequence[str]
    items: Sequence[str]
    common: frozenset[str]

    def decision(self, step: Step) -> list[object]:
        """What the step decided, in a form that holds no index and no value."""
        facts: list[object] = [step.kind, step.phase, self._holdings(step)]
        if step.kind not in _ROLL_CALLS:
            facts += [{self.agents[agent] for agent in step.agents}, self._lot(step.items)]
        if isinstance(step, EmptyStep):
            facts += [step.phases, step.reason]
        elif isinstance(step, GraphStep):
            for edges in (step.graph.edges, step.graph.matching):
                facts.append({(self.agents[agent], self._lot(lot)) for agent, lot in edges})
        elif isinstance(step, EnvyStep):
            facts.append({(self.agents[envious], self.agents[envied]) for envious, envied in step.envy})
            facts.append(self._queue(step.agents))
        elif isinstance(step, BagStep):
            facts.append(self._queue(claim.agent for claim in step.claims))
        return facts

    def _holdings(self, step: Step) -> dict[str, object]:
        return {
            name: (holding.role, *map(self._lot, (holding.first, holding.second, holding.leftovers)))
            for name, holding in zip(self.agents, step.state.holdings, strict=True)
            if holding != Holding()
        }

    def _lot(self, items: Iterable[int]) -> frozenset[str]:
        return frozenset(self.items[item] for item in items)

    def _queue(self, agents: Iterable[int]) -> list[str]:
        return [self.agents[agent] for agent in agents if self.agents[agent] in self.common]


def labels(old: Run, new: Run) -> tuple[str, str]:
    """A heading for each run, which names only what is not the same in the other."""
    differing = [
        pair for pair in zip(_traits(old, new), _traits(new, old), strict=True) if pair[0] != pair[1]
    ]
    before, after = ("; ".join(pair[side] for pair in differing) for side in (0, 1))
    return f"Before: {before}".removesuffix(": "), f"After: {after}".removesuffix(": ")


def _traits(run: Run, other: Run) -> Iterator[str]:
    yield _table_trait(run.instance, other.instance)
    yield run.definition.title
    yield (
        f"without {listing([RULE_TITLES[rule] for rule in run.skipped], 9)}"
        if run.skipped
        else "every rule on"
    )
    varied = run.variation.target or other.variation.target
    yield f"a target of {decimal_text(run.target)}" if varied else ""
    given = (
        listing([decimal_text(share) for share in run.variation.shares or ()], 6)
        if run.basis == "given"
        else ""
    )
    yield f"your own shares ({given})" if given else "the maximin shares"
    epsilon = run.variation.epsilon
    yield f"ε = {decimal_text(epsilon)}" if epsilon else ""
    picks = [
        f"“{option_labels(Moment(run, index))[step.choice.chosen]}” at step {index + 1}"
        for index, step in enumerate(run.steps)
        if step.choice and step.departs
    ]
    yield listing(picks, 3) if picks else "the default choices"


def _table_trait(table: Instance, other: Instance) -> str:
    if (len(table.agents), len(table.items)) != (len(other.agents), len(other.items)):
        return f"{counted(len(table.agents), 'agent')} and {counted(len(table.items), 'item')}"
    changed = [
        f"{isolated(item)} is worth {decimal_text(value)} to {isolated(agent)}"
        for agent, row, other_row in zip(table.agents, table.rows, other.rows, strict=True)
        for item, value, other_value in zip(table.items, row, other_row, strict=True)
        if value != other_value
    ]
    more = f" (one of {len(changed):,} changed values)" if len(changed) > 1 else ""
    return changed[0] + more if changed else ""


def outcome_rows(old: Run, new: Run) -> list[list[str]]:
    """A header, then each agent's items and part of their share in both runs, leftovers included."""
    old_agents = renamed(old.instance.agents, new.instance.agents)
    results = [
        dict(zip(old_agents, _results(old), strict=True)),
        dict(zip(new.instance.agents, _results(new), strict=True)),
    ]
    return [
        ["Agent", "Before", "Of their share", "After", "Of their share"],
        *(
            [agent, *(cell for result in results for cell in result.get(agent, ("not in this table", "")))]
            for agent in dict.fromkeys((*new.instance.agents, *old_agents))
        ),
    ]


def _results(run: Run) -> Iterator[tuple[str, str]]:
    for items, ratio in zip(run.allocation.values(), run.ratios, strict=True):
        yield ", ".join(items) or "nothing", "their share is 0" if ratio is None else percent_text(ratio)
