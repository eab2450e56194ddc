"""Running an algorithm on an instance, and verifying what it did."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Literal

from mms.engine.algorithm import USUAL, Algorithm, Variation, check_choice
from mms.engine.board import Board, closing, opening
from mms.engine.choices import Chooser, Pick
from mms.engine.reached import reached
from mms.engine.steps import FaultStep, Step
from mms.errors import InputError
from mms.model.instance import Instance
from mms.model.valuations import Bundle
from mms.shares.share import Share

Basis = Literal["exact", "upper", "lower", "given"]


@dataclass(frozen=True, repr=False)
class Run:
    """One run of an algorithm: its steps and its outcome.

    `basis` says what stood for the shares: their proven values, their upper or their lower bounds, or
    numbers that were given. `target` is the part of that which the algorithm aimed at, `usual_target` the
    part that its theorem is about, and `skipped` the rules switched off. `algorithm` is the name of
    its `definition`.
    """

    instance: Instance
    algorithm: str
    shares: tuple[Share, ...]
    basis: Basis
    target: Fraction
    skipped: tuple[str, ...]
    steps: tuple[Step, ...]
    usual_target: Fraction
    variation: Variation = USUAL
    definition: Algorithm = field(kw_only=True, compare=False)

    @property
    def units(self) -> tuple[Fraction, ...]:
        """What counted as 100% for each agent."""
        return _units(self.shares, self.basis, self.variation)

    @property
    def choices(self) -> dict[int, Pick]:
        """By step number, each option taken other than the default. They replay the run without its seed."""
        numbered = enumerate(self.steps, start=1)
        return {number: step.choice.pick for number, step in numbered if step.choice and step.departs}

    @property
    def reached(self) -> frozenset[str]:
        """The kinds of step and the phases in which something really happened."""
        return reached(self.steps)

    @property
    def fault(self) -> str | None:
        """What went wrong in a person's own function, if the run ends with that and has no result."""
        if not isinstance(last := self.steps[-1], FaultStep):
            return None
        return f"At step {len(self.steps)}, {self.definition.title} {last.fault}. {last.place}".rstrip()

    @property
    def bundles(self) -> tuple[Bundle, ...]:
        """Each agent's items by index, leftovers included."""
        return tuple(holding.items for holding in self.steps[-1].state.holdings)

    @property
    def allocation(self) -> dict[str, list[str]]:
        """Each agent's items by name, leftovers included."""
        named = ([self.instance.items[item] for item in bundle] for bundle in self.bundles)
        return dict(zip(self.instance.agents, named, strict=True))

    @property
    def values(self) -> tuple[Fraction, ...]:
        """What each agent's items are worth to them, leftovers included."""
        return tuple(self.instance.value(agent, bundle) for agent, bundle in enumerate(self.bundles))

    @property
    def values_before_leftovers(self) -> tuple[Fraction, ...]:
        holdings = self.steps[-1].state.holdings
        return tuple(self.instance.value(agent, holding.earned) for agent, holding in enumerate(holdings))

    @property
    def ratios(self) -> tuple[Fraction | None, ...]:
        """Each value over the share (its upper bound if unproven, or as given); None for a share of zero."""
        pairs = zip(self.values, _units(self.shares, "upper", self.variation), strict=True)
        return tuple(value / share if share else None for value, share in pairs)

    @property
    def has_target(self) -> bool:
        """False if the algorithm promises nothing and was given nothing to aim at. `target` is then 0."""
        return self.definition.guarantee is not None or bool(self.target)

    @property
    def guarantee(self) -> Fraction | None:
        """The part of every true share that is promised.

        None if the algorithm has none, with a rule switched off, with given shares, or above the usual
        target. No theorem speaks of a lower target, of upper bounds or of a mere claim, so those are promised
        only by a run that leaves nobody short.
        """
        if not self.has_target or self.skipped or self.basis == "given" or self.target > self.usual_target:
            return None
        if self.fault:
            return None
        unproved = self.target < self.usual_target or self.basis == "upper" or not self.definition.theorem
        if unproved and self.short:
            return None
        pairs = zip(self.units, self.shares, strict=True)
        return self.target * min((unit / share.upper for unit, share in pairs if share.upper), default=1)

    @property
    def short(self) -> tuple[int, ...]:
        """The agents left below the target, by the original values and before leftovers."""
        if self.fault:
            return ()
        pairs = enumerate(zip(self.values_before_leftovers, self.units, strict=True))
        return tuple(agent for agent, (value, unit) in pairs if value < self.target * unit)

    def __repr__(self) -> str:
        size = f"{len(self.instance.agents)}×{len(self.instance.items)}"
        outcome = f"{len(self.short)} short of" if self.short else "all reach"
        outcome = f"{outcome} {self.target}" if self.has_target else "no target"
        outcome = "ended by a fault" if self.fault else outcome
        return f"<Run of {self.algorithm} on {size}: {len(self.steps)} steps, {outcome}>"


class AlgorithmError(InputError):
    """A person's own function went wrong. `run` has the table, and the steps up to there."""

    def __init__(self, run: Run) -> None:
        super().__init__(run.fault)
        self.run = run

    def __reduce__(self) -> tuple[type["AlgorithmError"], tuple[Run]]:
        return AlgorithmError, (self.run,)


def run_algorithm(
    instance: Instance,
    algorithm: Algorithm,
    shares: tuple[Share, ...],
    skip: Iterable[str] = (),
    variation: Variation = USUAL,
) -> Run:
    """Run against the shares. Where some are unproven, try their upper bounds, then the lower ones.

    An epsilon goes straight to the lower bounds, which must have been found to `variation.share_ratio`.

    Refuses a choice that the run does not offer. Raises AlgorithmError if a person's own function goes wrong.
    """
    skipped = check_rules(algorithm, skip)
    variation.check(instance, algorithm)
    attempt = partial(_attempt, instance, algorithm, shares, skipped)
    if variation.shares is not None:
        run = attempt(variation, "given")
    elif all(share.proven for share in shares):
        run = attempt(variation, "exact")
    elif variation.epsilon is not None:
        run = attempt(variation, "lower")
    else:
        # Step numbers mean something in one run only, so choices have no say in which bounds are used.
        unchosen = replace(variation, choices=(), seed=None)
        run = attempt(unchosen, "upper")
        if run.short and not algorithm.needs_shares:
            run = replace(run, basis="lower", variation=variation)
        elif run.short or variation != unchosen:
            run = attempt(variation, "lower" if run.short else "upper")
    for number, option in sorted(variation.choices):
        check_choice(run.steps, number, option)
    return run


def check_rules(algorithm: Algorithm, skip: Iterable[str]) -> tuple[str, ...]:
    """The rules to switch off, in the algorithm's own order. Refuses any that it does not have."""
    chosen = {skip} if isinstance(skip, str) else set(skip)
    for rule in sorted(chosen.difference(algorithm.rules)):
        rules = f"Choose from: {', '.join(algorithm.rules)}." if algorithm.rules else "It has none."
        raise InputError(f"{algorithm.name} has no rule called “{rule}” to switch off. {rules}")
    return tuple(rule for rule in algorithm.rules if rule in chosen)


def _units(shares: tuple[Share, ...], basis: Basis, variation: Variation) -> tuple[Fraction, ...]:
    return variation.shares or tuple(share.lower if basis == "lower" else share.upper for share in shares)


def _attempt(
    instance: Instance,
    algorithm: Algorithm,
    shares: tuple[Share, ...],
    skip: tuple[str, ...],
    variation: Variation,
    basis: Basis,
) -> Run:
    units = _units(shares, basis, variation)
    claim = variation.target if algorithm.own else None
    usual_target = claim or algorithm.usual_target(instance, units)
    chooser = Chooser(dict(variation.choices), variation.seed)
    board = Board(instance, shares, units, variation.target or usual_target, frozenset(skip), chooser)
    steps: list[Step] = []
    for step in chain(opening(board), algorithm.steps(board), closing(board)):
        steps.append(replace(step, choice=choice) if (choice := chooser.end_step()) else step)
        if isinstance(step, FaultStep):
            break
    run = Run(
        instance,
        algorithm.name,
        shares,
        basis,
        board.target,
        skip,
        tuple(steps),
        usual_target,
        variation,
        definition=algorithm,
    )
    if isinstance(last := steps[-1], FaultStep):
        raise AlgorithmError(run) from last.error
    if sorted(item for bundle in run.bundles for item in bundle) != list(range(len(instance.items))):
        raise AssertionError(f"{algorithm.name} did not give each item to exactly one agent.")
    return run
