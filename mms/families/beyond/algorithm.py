"""The algorithms for submodular, XOS and subadditive agents (Sections 4 to 6)."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations, count
from math import lcm

from mms.engine.algorithm import Algorithm
from mms.engine.board import Board, set_aside
from mms.engine.steps import Step
from mms.errors import InputError
from mms.families.beyond.search import (
    SEARCH_KINDS,
    Bundles,
    Climb,
    Proposal,
    Proposer,
    Quote,
    Trace,
    deal_in_turn,
    deal_to_first,
)
from mms.families.beyond.steps import BeneathStep, GuessStep, Measure, StandInStep
from mms.model.beneath import Beneath, additive_beneath
from mms.model.classes import CLASS_NAMES, verdict
from mms.model.functions import Kind
from mms.model.instance import Instance
from mms.model.oracles import Oracle, Queries, clause_refusal, demand_refusal
from mms.model.set_functions import Table, Xos
from mms.model.subsets import mask_of, members, tabulate
from mms.model.valuations import Bundle, Valuation
from mms.shares import all_shares
from mms.shares.general import MAX_EXACT_ITEMS

# Algorithm 6: guess every share too high, and lower the guess of whoever the search cannot help.


_GUESSING_KINDS = (*SEARCH_KINDS, "guess-start", "no-move", "guess-falls", "guess-rounds")
_SUMMARIES = 3


def with_guesses(board: Board, goal: Fraction, propose: Proposer, kinds: Sequence[str]) -> Iterator[Step]:
    """Run the search until it succeeds. The first and the last round are shown, and the rest summarised.

    A search fails only for an agent whose guess is at least 1 + 1/(10n) times their share (Observation 5.1),
    so no guess ever falls below the share, and `goal` of the last guess is at least `goal` of the share.
    """
    oracles = [Oracle(valuation) for valuation in board.instance.valuations]
    items, agents = range(len(board.instance.items)), len(oracles)
    # A subadditive agent's share is zero exactly when they value fewer items than there are agents.
    yield from set_aside(board, lambda agent: sum(oracles[agent].points(1 << i) > 0 for i in items) < agents)
    if not board.active:
        yield board.empty("nobody", "guess", "reduce", "deal", "improve", "lower")
        return
    guesses = {agent: oracles[agent].value(items) for agent in board.active}
    log = _Log(board, oracles, guesses, goal, 1 + Fraction(1, 10 * agents))
    yield log.step("guess-start", "guess", 0)
    kept: Bundles = {}
    for number in count(1):
        climb = Climb(oracles, guesses, goal, len(items)).run(partial(deal_in_turn, kept=kept), propose)
        if (agent := climb.stuck) is None:
            break
        guesses[agent] = _lowered(guesses[agent], log.factor, oracles[agent].value(climb.items))
        if not guesses[agent]:
            raise InputError(f"The function of “{board.instance.agents[agent]}” is not monotone as declared.")
        log.add(agent, guesses[agent])
        kept = climb.bundles  # A round may start from any allocation, and this one saves repeating moves.
        if number == 1:
            trace = Trace(board, climb, kinds, Measure.GUESS)
            yield from trace.steps()
            trace.undo()
            yield log.step("guess-falls", "lower", 1)
    yield from log.summaries()
    trace = Trace(board, climb, kinds, Measure.GUESS)
    yield from trace.steps()
    if number == 1:
        yield board.empty("first-guess", "lower")
    yield trace.settle(number, log.queries())


def _lowered(guess: Fraction, factor: Fraction, left: Fraction) -> Fraction:
    """The next guess. No share exceeds `left`, the value of all that the reductions left.

    Dropping straight to that, when it is under half the guess, keeps the number of rounds from growing with
    the size of the numbers.
    """
    return left if 2 * left < guess else guess / factor


class _Log:
    """Whose guess fell in each round, to what, and how many queries had been asked by then."""

    def __init__(
        self,
        board: Board,
        oracles: Sequence[Oracle],
        first: dict[int, Fraction],
        goal: Fraction,
        factor: Fraction,
    ) -> None:
        self.factor = factor
        self._board, self._oracles, self._goal = board, oracles, goal
        self._first = [first.get(agent, Fraction(0)) for agent in range(len(oracles))]
        self._falls: list[tuple[int, Fraction]] = []
        self._queries = [self.queries()]

    def queries(self) -> Queries:
        return sum((oracle.queries for oracle in self._oracles), Queries())

    def add(self, agent: int, guess: Fraction) -> None:
        self._falls.append((agent, guess))
        self._queries.append(self.queries())

    def summaries(self) -> Iterator[Step]:
        """The failed rounds after the first, in a few even stretches."""
        later = len(self._falls) - 1
        stretches = min(_SUMMARIES, later)
        ends = [1 + later * stretch // stretches for stretch in range(1, stretches + 1)]
        for since, rounds in zip([1, *ends], ends, strict=False):
            yield self.step("guess-rounds", "lower", rounds, since)

    def step(self, kind: str, phase: str, rounds: int, since: int = 0) -> GuessStep:
        guesses = [[first] for first in self._first]
        for agent, guess in self._falls[:rounds]:
            guesses[agent].append(guess)
        return GuessStep(
            kind,
            phase,
            self._board.state,
            agents=tuple(sorted({agent for agent, _ in self._falls[since:rounds]})) or self._board.active,
            scales=tuple(own[-1] for own in guesses),
            goal=self._goal,
            measure=Measure.GUESS,
            rounds=rounds,
            earlier=tuple(tuple(own[:-1]) for own in guesses),
            factor=self.factor,
            queries=self._queries[rounds],
        )


# Algorithm 4: a third of their share for every submodular agent, by moving one item at a time.


SUBMODULAR_GOAL = Fraction(1, 3)
_SUBMODULAR_MOVE = ("weigh-items", "move-item")
_SUBMODULAR_KINDS = (*_GUESSING_KINDS, *_SUBMODULAR_MOVE)


def submodular(board: Board) -> Iterator[Step]:
    """Theorem 4.8. It asks value queries only."""
    return with_guesses(board, SUBMODULAR_GOAL, single_items, _SUBMODULAR_MOVE)


def single_items(climb: Climb, agent: int) -> Proposal:
    """Every item of the others. One raises the welfare by 1/(3m) unless the agent's guess is too high."""
    capped, own = climb.capped, climb.bundles[agent]
    had = capped(agent, own)
    options = []
    for other, held in climb.bundles.items():
        if other != agent:
            has = capped(other, held)
            for bit in (1 << item for item in members(held)):
                options.append((bit, capped(agent, own | bit) - had, has - capped(other, held ^ bit)))
    return Proposal(agent, sorted(options), Fraction(1, 3 * len(climb.items)))


# Algorithm 5: an eighth of their share for every XOS agent, by prices and the demand oracle.


XOS_GOAL = Fraction(1, 8)
_XOS_MOVE = ("set-prices", "ask-demand", "move-bag")
_XOS_KINDS = (*_GUESSING_KINDS, *_XOS_MOVE)


def xos(board: Board) -> Iterator[Step]:
    """Theorem 5.5. It asks value, demand and XOS queries."""
    return with_guesses(board, XOS_GOAL, bag_of_bargains, _XOS_MOVE)


def bag_of_bargains(climb: Climb, agent: int) -> Proposal:
    """The best bargains of the agent's demand, up to the ceiling (Section 5.2.1).

    The bag raises the welfare by 1/(12n) unless the agent's guess is too high.
    """
    count, oracle = len(climb.bundles), climb.oracles[agent]
    needed = Fraction(1, 12 * count)
    if count == 1:
        return Proposal(agent, (), needed)
    markup = Fraction(3 * count, count - 1)
    prices, rate = _prices(climb, agent, markup)
    demanded = oracle.demand_in_points(dict.fromkeys(climb.items, 0) | prices, rate)
    worth = {item: points * rate for item, points in oracle.clause_in_points(mask_of(demanded)).items()}
    bargains = sorted(demanded, key=lambda item: prices.get(item, 0) - worth[item])
    bag = 0
    for item in bargains:
        bag |= 1 << item
        if climb.level(agent, bag) >= climb.ceiling:
            break
    whole = climb.scales[agent] * (oracle.scale * rate)
    quote = Quote(markup, prices, {item: worth[item] for item in bargains}, whole)
    return Proposal(agent, [climb.option(agent, bag)], needed, quote)


def _prices(climb: Climb, agent: int, markup: Fraction) -> tuple[dict[int, int], int]:
    """Each item of the others at `markup` times what it contributes to the capped welfare.

    Above the ceiling, a bundle's contributions shrink in proportion. The prices are whole numbers, and the
    second result is what one of the agent's points is worth in them.
    """
    clauses, shrinks = {}, {}
    for other, held in climb.bundles.items():
        if other != agent and held:
            clauses[other] = climb.oracles[other].clause_in_points(held)
            over = climb.level(other, held) > climb.ceiling
            shrinks[other] = (
                Fraction(climb.ceiling, climb.oracles[other].points(held)) if over else climb.rates[other]
            )
    fine = lcm(*(shrink.denominator for shrink in shrinks.values()))
    fine *= lcm(*(points.denominator for clause in clauses.values() for points in clause.values()))
    prices = {}
    for other, clause in clauses.items():
        per_point = int(shrinks[other] * fine) * markup.numerator
        prices.update({item: int(points * per_point) for item, points in clause.items()})
    return prices, climb.rates[agent] * fine * markup.denominator


# Theorem 5.4 as a procedure: a fifth of their share for every XOS agent whose best split is known.


FIFTH_GOAL = Fraction(1, 5)
_FIFTH_MOVE = ("split-sets", "move-set")
_FIFTH_KINDS = (*SEARCH_KINDS, *_FIFTH_MOVE)


def xos_fifth(board: Board) -> Iterator[Step]:
    """Each agent's scale is the poorest bundle of their witness, which is their share once that is proven."""
    yield from set_aside(board, lambda agent: not board.shares[agent].lower)
    scales = {agent: board.shares[agent].lower for agent in board.active}
    yield from climb_by_halves(board, board.instance.valuations, scales, Measure.SHARE)


def climb_by_halves(
    board: Board, valuations: Sequence[Valuation], scales: Mapping[int, Fraction], measure: Measure
) -> Iterator[Step]:
    """Give each agent a fifth of their scale, which every bundle of their witness must be worth."""
    if not scales:
        yield board.empty("nobody", "reduce", "deal", "improve")
        return

    def propose(climb: Climb, agent: int) -> Proposal:
        sets = _halves(climb, agent, board.shares[agent].partition)
        return Proposal(agent, [climb.option(agent, mask) for mask in sets], FIFTH_GOAL / len(sets))

    oracles = [Oracle(valuation) for valuation in valuations]
    climb = Climb(oracles, scales, FIFTH_GOAL, len(board.instance.items)).run(deal_to_first, propose)
    if climb.stuck is not None:
        raise AssertionError("One of the 2n sets always raises the capped welfare of XOS agents.")
    trace = Trace(board, climb, _FIFTH_MOVE, measure)
    yield from trace.steps()
    yield trace.settle(1, sum((oracle.queries for oracle in oracles), Queries()))


def _halves(climb: Climb, agent: int, partition: Sequence[Bundle]) -> list[int]:
    """Lemma 5.3: two sets worth 2/5 from each of n bundles that the reductions left whole.

    No item is worth 1/5, so the first items to contribute 2/5 stay under 3/5 and leave more than 2/5.
    """
    intact = [bundle for bundle in partition if set(bundle).issubset(climb.items)]
    sets = []
    for bundle in intact[: len(climb.bundles)]:
        clause = climb.oracles[agent].clause_in_points(mask_of(bundle))
        totals = accumulate(clause[item] * climb.rates[agent] for item in bundle)
        cut = next(count for count, total in enumerate(totals, start=1) if total >= climb.ceiling)
        sets += [mask_of(bundle[:cut]), mask_of(bundle[cut:])]
    return sets


# Theorem 6.3 as a procedure: replace each subadditive agent by an XOS one beneath, and give them 1/5.


_SUBADDITIVE_KINDS = (
    "additive-beneath",
    "xos-beneath",
    *(kind for kind in _FIFTH_KINDS if kind != "more-moves"),
)
"""With 12 items at most, the search makes one move at most, so none is summarised."""


def lost_factor(items: int) -> int:
    """2⌈log₂ m⌉: the most by which the additive function beneath a bundle falls short of it (Lemma 6.1)."""
    return 2 * max(1, (items - 1).bit_length())


def guarantee(items: int) -> Fraction:
    return FIFTH_GOAL / lost_factor(items)


def subadditive(board: Board) -> Iterator[Step]:
    """An agent's scale is the least total of their clauses, so each bundle of their witness reaches it."""
    yield from set_aside(board, lambda agent: not board.shares[agent].lower)
    valuations = list(board.instance.valuations)
    items = range(len(board.instance.items))
    scales: dict[int, Fraction] = {}
    for agent in board.active:
        table = tabulate(valuations[agent])
        clauses = tuple(additive_beneath(table, bundle) for bundle in board.shares[agent].partition)
        weakest = min(clauses, key=lambda clause: clause.total)
        scales[agent] = weakest.total
        rows = (dict(zip(clause.items, clause.values, strict=True)) for clause in clauses)
        valuations[agent] = Xos(tuple(tuple(row.get(item, Fraction(0)) for item in items) for row in rows))
        yield BeneathStep(
            "additive-beneath",
            "beneath",
            board.state,
            agents=(agent,),
            items=weakest.items,
            clauses=clauses,
            tightest=_tightest(table, weakest),
        )
    if scales:
        every = tuple(scales.get(agent, Fraction(0)) for agent in range(len(valuations)))
        yield StandInStep(
            "xos-beneath",
            "beneath",
            board.state,
            agents=board.active,
            scales=every,
            goal=FIFTH_GOAL,
            measure=Measure.STAND_IN,
            stand_ins=tuple(valuations),
        )
    yield from climb_by_halves(board, valuations, scales, Measure.STAND_IN)


def _tightest(table: Table, clause: Beneath) -> tuple[Bundle, ...]:
    """For each size, the subset that the clause undervalues least; of those, the most valuable."""

    def nearness(subset: Bundle) -> tuple[Fraction, Fraction]:
        return clause.value(subset) - table.value(subset), table.value(subset)

    sizes = range(1, len(clause.items) + 1)
    return tuple(max(combinations(clause.items, size), key=nearness) for size in sizes)


# Which instances each algorithm covers. A refusal is a clause that says why not; None accepts.


MAX_GUESSING_AGENTS = 20
MAX_GUESSING_SIZE = 1200
"""Agents times items. The rounds grow with the square of the agents, and a round's work with this product."""

MAX_FIFTH_ITEMS = 24
"""The most items for `xos-fifth`. Beyond MAX_EXACT_ITEMS, the bounds on every share must also meet."""


def _submodular_refusal(instance: Instance) -> str | None:
    return _too_many_rounds(instance) or _outside(instance, "submodular")


def _xos_refusal(instance: Instance) -> str | None:
    return _too_many_rounds(instance) or _outside(instance, "xos") or _no_demand(instance)


def _xos_fifth_refusal(instance: Instance) -> str | None:
    return (
        _too_many_items(instance, MAX_FIFTH_ITEMS)
        or _outside(instance, "xos")
        or _no_clauses(instance)
        or _unproven(instance)
    )


def _subadditive_refusal(instance: Instance) -> str | None:
    return _outside(instance, "subadditive") or _too_many_items(instance, MAX_EXACT_ITEMS)


def _outside(instance: Instance, kind: Kind) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if not (found := verdict(valuation, kind, instance.items)).holds:
            return (
                f"it needs {CLASS_NAMES[kind]} agents, and “{agent}” does not qualify "
                f"({found.reason.removesuffix('.')})"
            )
    return None


def _too_many_rounds(instance: Instance) -> str | None:
    agents, items = len(instance.agents), len(instance.items)
    if agents <= MAX_GUESSING_AGENTS and agents * items <= MAX_GUESSING_SIZE:
        return None
    return (
        f"it guesses shares for up to {MAX_GUESSING_AGENTS} agents, with agents × items up to "
        f"{MAX_GUESSING_SIZE:,}, and this is {agents} × {items:,}"
    )


def _too_many_items(instance: Instance, limit: int) -> str | None:
    if (items := len(instance.items)) <= limit:
        return None
    return (
        f"it needs every agent's exact best split, so it takes up to {limit} items, and there are {items:,}"
    )


def _unproven(instance: Instance) -> str | None:
    if len(instance.items) > MAX_EXACT_ITEMS:
        for agent, share in zip(instance.agents, all_shares(instance), strict=True):
            if not share.proven:
                return (
                    f"it needs every agent's exact best split, which is certain only up to {MAX_EXACT_ITEMS} "
                    f"items, and that of “{agent}” could not be proven"
                )
    return None


def _no_clauses(instance: Instance) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if refusal := clause_refusal(valuation):
            return f"it needs XOS queries, which “{agent}” cannot answer: {refusal}"
    return None


def _no_demand(instance: Instance) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if refusal := demand_refusal(valuation):
            return f"it needs demand queries, which “{agent}” cannot answer: {refusal}"
    return None


ALGORITHMS: tuple[Algorithm, ...] = (
    Algorithm(
        "submodular",
        "1/3 for submodular agents",
        submodular,
        SUBMODULAR_GOAL,
        kinds=_SUBMODULAR_KINDS,
        theorem="Theorem 4.8",
        refusal=_submodular_refusal,
        needs_shares=False,
    ),
    Algorithm(
        "xos-fifth",
        "1/5 for XOS agents, from exact shares",
        xos_fifth,
        FIFTH_GOAL,
        kinds=_FIFTH_KINDS,
        theorem="Theorem 5.4",
        refusal=_xos_fifth_refusal,
    ),
    Algorithm(
        "xos",
        "1/8 for XOS agents, by prices",
        xos,
        XOS_GOAL,
        kinds=_XOS_KINDS,
        theorem="Theorem 5.5",
        refusal=_xos_refusal,
        needs_shares=False,
    ),
    Algorithm(
        "subadditive",
        "1/(10⌈log₂ m⌉) for subadditive agents",
        subadditive,
        lambda instance, _: guarantee(len(instance.items)),
        kinds=_SUBADDITIVE_KINDS,
        theorem="Theorem 6.3",
        refusal=_subadditive_refusal,
    ),
)

DEFAULTS = tuple(algorithm.name for algorithm in ALGORITHMS)
"""Strongest guarantee first."""
