"""What a check is made of: what it may look at, its verdict, and the steps at which it is claimed."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, takewhile
from math import ceil
from typing import Literal

from mms.engine.moment import Moment
from mms.engine.run import Run
from mms.engine.steps import Role, State, Step
from mms.engine.units import percent
from mms.model.valuations import Additive, Bundle

Status = Literal["holds", "fails", "vacuous"]


@dataclass(frozen=True)
class Check:
    """One lemma at `run.steps[step]`.

    `slack` is the margin of the tightest case in units of that agent's share, and None for a claim that is
    not an inequality. A strict inequality fails at a slack of zero. `agents` are those of the tightest case,
    the one whose values count first. `evidence` reads two ways (see `mms.engine.units`).
    """

    step: int
    lemma: str
    title: str
    status: Status
    slack: Fraction | None
    agents: tuple[int, ...]
    claim: str
    evidence: str

    @property
    def text(self) -> str:
        """A claim with nothing to check is quoted, because it need not be true."""
        claim = f"The claim would be: “{self.claim}”" if self.status == "vacuous" else self.claim
        return f"{claim} {self.evidence}"


def first_failure(checks: Iterable[Check]) -> Check | None:
    """The failed check at the earliest step, if there is one."""
    return min((check for check in checks if check.status == "fails"), key=lambda c: c.step, default=None)


# What a lemma may look at: the recorded steps and the original values.


WHOLE = Fraction(1)


class Values:
    """Quick questions about additive agents' values, shared by all the steps of a run."""

    def __init__(self, run: Run) -> None:
        self._units = run.units
        self._rows = {a: v for a, v in enumerate(run.instance.valuations) if isinstance(v, Additive)}
        self._rankings: dict[int, list[int]] = {}
        self._reaching: dict[tuple[int, Fraction], frozenset[int]] = {}

    def points(self, agent: int, items: Iterable[int]) -> int:
        """A whole number in proportion to the items' value, for comparing one agent's bundles."""
        return sum(map(self._rows[agent].points.__getitem__, items))

    def best(self, agent: int, items: Set[int], count: int = 1) -> Bundle:
        """The `count` items that the agent values most; all of them if there are fewer."""
        return tuple(sorted(islice(filter(items.__contains__, self._ranking(agent)), count)))

    def reaching(self, agent: int, ratio: Fraction) -> frozenset[int]:
        """The items that alone are worth at least that part of the agent's share."""
        if (agent, ratio) not in self._reaching:
            row = self._rows[agent]
            bar = ceil(ratio * self._units[agent] * row.scale)
            found = takewhile(lambda item: row.points[item] >= bar, self._ranking(agent))
            self._reaching[agent, ratio] = frozenset(found)
        return self._reaching[agent, ratio]

    def _ranking(self, agent: int) -> list[int]:
        if agent not in self._rankings:
            points = self._rows[agent].points
            self._rankings[agent] = sorted(range(len(points)), key=lambda item: -points[item])
        return self._rankings[agent]


@dataclass(frozen=True)
class Scene(Moment):
    """A step in its run, with the paper's sets read off its state."""

    values: Values

    @property
    def following(self) -> Step:
        return self.run.steps[min(self.index + 1, len(self.run.steps) - 1)]

    def large(self, agents: Iterable[int]) -> set[int]:
        """The items that are large to at least one of the agents."""
        return {item for agent in agents for item in self.values.reaching(agent, self.heavy)}

    @property
    def light_items(self) -> set[int]:
        """The unassigned, unmerged items that are heavy for nobody who is still outside the clusters."""
        merged = (item for lot in self.state.merged for item in lot)
        return set(self.state.free).difference(merged, self.large(self.state.having(Role.WAITING)))

    def latest(self, kind: str, phase: str) -> Step | None:
        """The last such step up to this one, since the reductions last started again."""
        for step in self.run.steps[self.index :: -1]:
            if (step.kind, step.phase) == (kind, phase):
                return step
            if step.kind == "irreducible":
                break
        return None

    def satisfied_by(self, *kinds: str) -> tuple[int, ...]:
        return tuple(agent for agent, holding in enumerate(self.state.holdings) if holding.via in kinds)

    def firsts(self, *roles: Role) -> dict[int, Bundle]:
        """The first set of each agent in these roles."""
        return {agent: self.state.holdings[agent].first for agent in self.state.having(*roles)}

    def seconds(self, agents: Iterable[int]) -> dict[int, Bundle]:
        return {agent: self.state.holdings[agent].second for agent in agents}

    def gap(self, agent: int, state: State) -> Fraction:
        return gap_in(self, agent, state)


BoundRelation = Literal["under", "at most", "at least"]


@dataclass(frozen=True)
class Verdict:
    """What a lemma found, with a sentence of evidence."""

    status: Status
    evidence: str
    agents: tuple[int, ...] = ()
    slack: Fraction | None = None


@dataclass(frozen=True)
class Lemma:
    """A claim, in the words shown to the reader, and the function that judges it."""

    id: str
    title: str
    claim: str
    judge: Callable[[Scene], Verdict]

    def check(self, scene: Scene) -> Check:
        found = self.judge(scene)
        return Check(
            scene.index,
            self.id,
            self.title,
            found.status,
            found.slack,
            found.agents,
            self.claim,
            found.evidence,
        )


def lemma(name: str, title: str, claim: str) -> Callable[[Callable[[Scene], Verdict]], Lemma]:
    """Make a lemma of the function that judges it."""
    return lambda judge: Lemma(name, title, claim, judge)


@dataclass(frozen=True)
class Bound:
    """The claim that `items` are worth, say, under `limit` of the agent's share.

    `holder` has the items, and `what` names them if a list would not.
    """

    agent: int
    items: Bundle
    relation: BoundRelation
    limit: Fraction
    holder: int | None = None
    what: str = ""


def vacuous(reason: str) -> Verdict:
    return Verdict("vacuous", f"Nothing to check: {reason}.")


def tightest(scene: Scene, bounds: Iterable[Bound], otherwise: str) -> Verdict:
    """The verdict on the bound with the least slack. `otherwise` says why there might be no bound."""
    measured = ((_slack(scene, bound), bound) for bound in bounds)
    least = min(measured, key=lambda pair: (pair[0], pair[1].relation != "under"), default=None)
    if least is None:
        return vacuous(otherwise)
    slack, bound = least
    agent = bound.agent
    holders = () if bound.holder is None or bound.holder == agent else (bound.holder,)
    agents = (agent, *holders)
    items = (bound.what or scene.what(bound.items, 3)) + (
        f" (held by {scene.who(holders)})" if holders else ""
    )
    value = f"{scene.name(agent)} values {items} at {scene.worth(agent, bound.items)}"
    limit = f"{bound.relation} {scene.part(agent, bound.limit)}"
    margin = scene.part(agent, abs(slack))
    if slack > 0 or (slack == 0 and bound.relation != "under"):
        return Verdict("holds", f"Tightest: {value}, {limit} (slack {margin}).", agents, slack)
    miss = f"off by {margin}" if slack else "no slack"
    return Verdict("fails", f"But {value}, which is not {limit} ({miss}).", agents, slack)


def _slack(scene: Scene, bound: Bound) -> Fraction:
    value = scene.ratio(bound.agent, bound.items)
    return value - bound.limit if bound.relation == "at least" else bound.limit - value


def on_sets(
    scene: Scene,
    limits: Mapping[int, Fraction],
    sets: Mapping[int, Bundle],
    relation: BoundRelation = "under",
) -> Iterator[Bound]:
    """Each agent's limit, applied to the one of `sets` (by holder) that they value most."""
    if sets:
        for agent, limit in limits.items():
            points = {holder: scene.values.points(agent, items) for holder, items in sets.items()}
            holder = max(points, key=points.__getitem__)
            yield Bound(agent, sets[holder], relation, limit, holder)


def on_items(
    scene: Scene, limits: Mapping[int, Fraction], items: Set[int], count: int = 1
) -> Iterator[Bound]:
    """Each agent's strict limit, applied to the `count` of the items that they value most."""
    if len(items) >= count:
        for agent, limit in limits.items():
            yield Bound(agent, scene.values.best(agent, items, count), "under", limit)


# Verdicts on inequalities between any two amounts, where `Bound` is about one set of items.


Relation = Literal["under", "at most", "at least", "over"]


@dataclass(frozen=True)
class Margin:
    """The claim that `value` is, say, under `limit`. `subject` is the words that lead up to the value."""

    agent: int
    subject: str
    value: Fraction
    relation: Relation
    limit: Fraction

    @property
    def slack(self) -> Fraction:
        return self.limit - self.value if self.relation in ("under", "at most") else self.value - self.limit

    @property
    def holds(self) -> bool:
        return self.slack > 0 or (self.slack == 0 and self.relation in ("at most", "at least"))


def narrowest(margins: Iterable[Margin], otherwise: str = "nobody is concerned") -> Verdict:
    """The verdict on the margin with the least slack. `otherwise` says why there might be none."""
    least = min(margins, key=lambda margin: (margin.slack, margin.holds), default=None)
    if least is None:
        return vacuous(otherwise)
    found, limit = f"{least.subject} {percent(least.value)}", f"{least.relation} {percent(least.limit)}"
    size, agents = percent(abs(least.slack)), (least.agent,)
    if least.holds:
        return Verdict("holds", f"Tightest: {found}, {limit} (slack {size}).", agents, least.slack)
    miss = f"off by {size}" if least.slack else "no slack"
    return Verdict("fails", f"But {found}, which is not {limit} ({miss}).", agents, least.slack)


def broken(agent: int, fact: str) -> Verdict:
    """The verdict on a claim that is no inequality."""
    return Verdict("fails", f"But {fact}.", (agent,))


@dataclass(frozen=True)
class When:
    """The steps at which lemmas are claimed: those of one of the `kinds` that meet the `condition`.

    `phases` are the phases that the condition names. Both are held against the algorithm's own.
    """

    kinds: tuple[str, ...]
    phases: tuple[str, ...] = ()
    condition: Callable[[Scene], bool] = lambda _: True

    def fires(self, scene: Scene) -> bool:
        return scene.step.kind in self.kinds and self.condition(scene)


Schedule = tuple[tuple[When, tuple[Lemma, ...]], ...]


def at(*kinds: str) -> When:
    return When(kinds)


def gap_in(m: Moment, agent: int, state: State) -> Fraction:
    """The paper's epsilon. A borrower's is measured from the best loan on offer."""
    holding = state.holdings[agent]
    lenders = state.having(Role.SEMI) if holding.role is Role.BORROWER else ()
    firsts = [state.holdings[lender].first for lender in lenders] or [holding.first]
    return m.run.target - max(m.ratio(agent, first) for first in firsts)
