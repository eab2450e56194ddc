"""The steps of the algorithms beyond additive agents.

A level, gain, loss or price is a part of the agent's entry in `scales`, which is what the algorithm takes
for their share: a guess, the share itself, or the share of the XOS function beneath their valuation.
"""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from mms.engine.steps import Step
from mms.model.beneath import Beneath
from mms.model.oracles import Queries
from mms.model.valuations import Bundle, Valuation


class Measure(StrEnum):
    """What a step's `scales` are."""

    GUESS = "guess"
    SHARE = "share"
    STAND_IN = "stand-in share"


@dataclass(frozen=True, kw_only=True)
class ScaledStep(Step):
    """`goal` is the level that satisfies an agent."""

    scales: tuple[Fraction, ...]
    goal: Fraction
    measure: Measure

    @property
    def ceiling(self) -> Fraction:
        return 2 * self.goal


@dataclass(frozen=True)
class Offer:
    """The level that one item alone would give an agent."""

    agent: int
    item: int
    level: Fraction


@dataclass(frozen=True, kw_only=True)
class OfferStep(ScaledStep):
    """A search for one item that reaches the goal. `singles[a][i]` is the level that item i gives agent a.

    `offers` has, for each agent searched, the first item that reaches the goal, or else their best.
    """

    offers: tuple[Offer, ...]
    singles: tuple[tuple[Fraction, ...], ...]


@dataclass(frozen=True, kw_only=True)
class WelfareStep(ScaledStep):
    """`levels` pairs each agent who was dealt items with their level, uncapped.

    `welfares` is the capped welfare (the paper's ex) after the deal and after each move so far.
    """

    levels: tuple[tuple[int, Fraction], ...]
    welfares: tuple[Fraction, ...]

    def level(self, agent: int) -> Fraction:
        return dict(self.levels)[agent]


@dataclass(frozen=True)
class Transfer:
    """Items that could go to the poorest agent: their level alone, and the changes in capped level."""

    items: Bundle
    level: Fraction
    gain: Fraction
    loss: Fraction

    @property
    def rise(self) -> Fraction:
        return self.gain - self.loss


@dataclass(frozen=True)
class Bargain:
    """A demanded item. `running` is the level of a bag of this item and all better bargains."""

    item: int
    contribution: Fraction
    price: Fraction
    running: Fraction

    @property
    def margin(self) -> Fraction:
        return self.contribution - self.price


@dataclass(frozen=True)
class Pricing:
    """A price for each item of the others, and the demand at those prices, best bargain first."""

    markup: Fraction
    prices: tuple[tuple[int, Fraction], ...]
    demand: tuple[Bargain, ...]


@dataclass(frozen=True, kw_only=True)
class MoveStep(WelfareStep):
    """`agents[0]` is the poorest. The `best` option moves if it raises the capped welfare by `needed`."""

    options: tuple[Transfer, ...]
    needed: Fraction
    pricing: Pricing | None

    @property
    def best(self) -> Transfer:
        """Of equal options, the first."""
        return max(self.options, key=lambda option: option.rise)


@dataclass(frozen=True, kw_only=True)
class SettleStep(WelfareStep):
    """Everyone has reached the goal, in round number `rounds`. `levels` covers those who left early too."""

    rounds: int
    queries: Queries


@dataclass(frozen=True, kw_only=True)
class StandInStep(ScaledStep):
    """The valuations that the search asks from here on, in place of the agents' own."""

    stand_ins: tuple[Valuation, ...]


@dataclass(frozen=True, kw_only=True)
class GuessStep(ScaledStep):
    """The guesses, in `scales`, after `rounds` failed rounds.

    `earlier[a]` lists the guesses that agent a has had before, and `factor` is what a failure divides by.
    """

    rounds: int
    earlier: tuple[tuple[Fraction, ...], ...]
    factor: Fraction
    queries: Queries


@dataclass(frozen=True, kw_only=True)
class BeneathStep(Step):
    """The additive function beneath each bundle of the best split of `agents[0]`.

    `items` is the bundle whose function has the least total. `tightest` holds, for each size, the subset of
    that bundle on which the function comes nearest to the valuation.
    """

    clauses: tuple[Beneath, ...]
    tightest: tuple[Bundle, ...]

    @property
    def weakest(self) -> Beneath:
        return min(self.clauses, key=lambda clause: clause.total)
