"""The record of a run. A step holds facts, never prose or colours: words, pictures and checks read it."""

from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from fractions import Fraction

from mms.engine.choices import Choice
from mms.model.valuations import Bundle

Lot = Bundle
"""An item vertex of a graph: one item, or two that were merged."""


class Role(StrEnum):
    """Where an agent stands."""

    WAITING = "waiting"
    C1 = "c1"
    C2 = "c2"
    SEMI = "semi"
    BORROWER = "borrower"
    FREE = "free"
    DONE = "done"
    ASIDE = "aside"


C3 = (Role.SEMI, Role.BORROWER, Role.FREE)


@dataclass(frozen=True)
class Holding:
    """One agent's role and items: the paper's first set f and second set g, and then any leftovers.

    `via` is the kind of step that satisfied the agent.
    """

    role: Role = Role.WAITING
    first: Bundle = ()
    second: Bundle = ()
    leftovers: Bundle = ()
    via: str = ""

    @property
    def active(self) -> bool:
        return self.role not in (Role.DONE, Role.ASIDE)

    @property
    def earned(self) -> Bundle:
        """What the algorithm itself gave."""
        return tuple(sorted(self.first + self.second))

    @property
    def items(self) -> Bundle:
        return tuple(sorted(self.first + self.second + self.leftovers))


@dataclass(frozen=True)
class State:
    """Who holds what, which items are unassigned, and which of those are merged in pairs.

    `heavy` is the part of a share from which an item counts as large, if the algorithm has such a threshold.
    """

    holdings: tuple[Holding, ...]
    free: Bundle
    merged: tuple[Lot, ...] = ()
    heavy: Fraction | None = None

    def having(self, *roles: Role) -> tuple[int, ...]:
        return tuple(agent for agent, holding in enumerate(self.holdings) if holding.role in roles)

    @property
    def active(self) -> tuple[int, ...]:
        return tuple(agent for agent, holding in enumerate(self.holdings) if holding.active)


@dataclass(frozen=True)
class Step:
    """One thing that happened, the agents and items it concerns, and the state after it.

    A step that searched the table also records where: `among` holds the agents who were eligible, in the
    order that breaks ties, and `pool` the items that they could have had. Where the paper leaves something
    open, `choice` holds the valid options and the one taken. `note` is what a person's own function said.
    """

    kind: str
    phase: str
    state: State
    _: KW_ONLY
    agents: tuple[int, ...] = ()
    items: Bundle = ()
    among: tuple[int, ...] = ()
    pool: Bundle = ()
    choice: Choice | None = None
    note: str = ""

    @property
    def departs(self) -> bool:
        """Whether it takes another option than the default."""
        return self.choice is not None and self.choice.chosen > 0


@dataclass(frozen=True, kw_only=True)
class EmptyStep(Step):
    """Nothing happens in `phases`; `reason` is a code for why."""

    phases: tuple[str, ...]
    reason: str


@dataclass(frozen=True, kw_only=True)
class FaultStep(Step):
    """A person's own function went wrong, and the run ends here.

    `fault` is a clause that says how, `place` a sentence on their line, and `error` what it raised.
    """

    fault: str
    place: str
    error: BaseException | None = field(compare=False)


@dataclass(frozen=True)
class Graph:
    """A bipartite graph of agents and lots, with a maximum matching.

    `reached` holds the agents on alternating paths from unmatched agents, those agents included.
    """

    agents: tuple[int, ...]
    lots: tuple[Lot, ...]
    edges: tuple[tuple[int, Lot], ...]
    matching: tuple[tuple[int, Lot], ...] = ()
    reached: tuple[int, ...] = ()

    @property
    def unreached_lots(self) -> tuple[Lot, ...]:
        """The paper's F: the lots that no alternating path reaches."""
        reached = set(self.reached)
        seen = {lot for agent, lot in self.matching if agent in reached}
        return tuple(lot for lot in self.lots if lot not in seen)

    @property
    def unreached_matching(self) -> tuple[tuple[int, Lot], ...]:
        """The agents next to F, the paper's N(F), each with their matched lot."""
        return tuple((agent, lot) for agent, lot in self.matching if agent not in self.reached)


@dataclass(frozen=True, kw_only=True)
class GraphStep(Step):
    graph: Graph


@dataclass(frozen=True, kw_only=True)
class EnvyStep(Step):
    """A cluster's envy graph, as (envious, envied) pairs. `agents` is its topological order."""

    envy: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Claim:
    """What a waiting agent needs from a bag and what this bag offers them, both in units of their share.

    A borrower's need is what they would lack after taking the first set of `lender`.
    """

    agent: int
    role: Role
    need: Fraction
    offer: Fraction
    lender: int | None = None

    @property
    def met(self) -> bool:
        return self.offer >= self.need


@dataclass(frozen=True, kw_only=True)
class BagStep(Step):
    """`items` is the bag; `claims` lists the waiting agents in the order in which they may take it."""

    claims: tuple[Claim, ...]
    lender: int | None = None
