"""A table under search, and the simpler tables that are one edit away from it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from mms.engine.run import Run
from mms.lab.random_tables import everyday_names
from mms.model.instance import Instance

Number = Fraction | int
"""Whole values are kept as integers, which add and hash many times faster than fractions."""

_ROUND_TO = (10, 5, 1)


@dataclass(frozen=True)
class PlainTable:
    """An additive table. Unlike an instance, it may have no agents or no items."""

    agents: tuple[str, ...]
    items: tuple[str, ...]
    rows: tuple[tuple[Number, ...], ...]

    @classmethod
    def of(cls, instance: Instance) -> "PlainTable":
        return cls(instance.agents, instance.items, tuple(tuple(map(plain, row)) for row in instance.rows))

    @classmethod
    def named(cls, rows: Sequence[Sequence[Number]]) -> "PlainTable":
        """These rows, with everyday names."""
        return cls(*everyday_names(len(rows), len(rows[0])), tuple(map(tuple, rows)))

    @property
    def cells(self) -> int:
        return len(self.agents) * len(self.items)

    @property
    def bulk(self) -> tuple[int, int, int]:
        """What shrinking lowers: the agents, then the items, then the digits."""
        return len(self.agents), len(self.items), sum(roughness(value) for row in self.rows for value in row)

    def instance(self) -> Instance:
        return Instance.from_rows(self.rows, self.agents, self.items)

    def without(self, agents: Collection[int] = (), items: Collection[int] = ()) -> "PlainTable":
        staying = [agent for agent in range(len(self.agents)) if agent not in agents]
        columns = sorted(set(range(len(self.items))).difference(items))
        return PlainTable(
            tuple(self.agents[agent] for agent in staying),
            tuple(self.items[item] for item in columns),
            tuple(tuple(self.rows[agent][item] for item in columns) for agent in staying),
        )

    def with_row(self, agent: int, row: Sequence[Number]) -> "PlainTable":
        return replace(self, rows=(*self.rows[:agent], tuple(row), *self.rows[agent + 1 :]))

    def with_values(self, agent: int, values: dict[int, Number]) -> "PlainTable":
        return self.with_row(agent, [values.get(item, old) for item, old in enumerate(self.rows[agent])])


def fewer_agents(table: PlainTable, run: Run) -> Iterator[PlainTable]:
    """Blocks of agents leave, with what they won or empty-handed."""
    holdings = run.steps[-1].state.holdings
    for block in blocks(len(table.agents)):
        won = [item for agent in block for item in holdings[agent].earned]
        yield table.without(block, won)
        yield _absorbed(table, run, block, won)
        yield table.without(block)
        yield _absorbed(table, run, block, ())
        yield table.without(block, [item for agent in block for item in holdings[agent].items])


def fewer_items(table: PlainTable, run: Run) -> Iterator[PlainTable]:
    """Blocks of items go, or one item's values pass to others."""
    for block in blocks(len(table.items)):
        yield table.without(items=block)
    for item in reversed(range(len(table.items))):
        yield _absorbed(table, run, (), [item])


def joined_items(table: PlainTable, _: Run) -> Iterator[PlainTable]:
    """Two of the cheapest items become one."""
    cheapest = sorted(range(len(table.items)), key=lambda item: max(row[item] for row in table.rows))
    for kept, gone in combinations(cheapest[:12], 2):
        rows = tuple((*row[:kept], row[kept] + row[gone], *row[kept + 1 :]) for row in table.rows)
        yield replace(table, rows=rows).without(items=[gone])


def rounder_rows(table: PlainTable, run: Run) -> Iterator[PlainTable]:
    """A row is restated in rounded percent of the agent's share."""
    for agent, unit in enumerate(run.units):
        percent = [100 * value / unit if unit else Fraction(0) for value in table.rows[agent]]
        for step in _ROUND_TO:
            yield table.with_row(agent, [round(value / step) * step for value in percent])


def rounder_values(table: PlainTable, run: Run) -> Iterator[PlainTable]:
    """One value is rounded, at the expense of another in its bundle of the witness, or on its own."""
    for agent, row in enumerate(table.rows):
        for bundle in run.shares[agent].partition:
            for item in bundle:
                for value in _roundings(row[item]):
                    for other in bundle[:6]:
                        if other != item and (rest := row[other] + row[item] - value) >= 0:
                            yield table.with_values(agent, {item: value, other: rest})
                    yield table.with_values(agent, {item: value})


def _absorbed(table: PlainTable, run: Run, agents: Collection[int], items: Collection[int]) -> PlainTable:
    """The table without these agents and items, with everyone else's share kept where that is possible.

    Each witness loses as many of its poorest bundles as agents leave. Their items are dealt to the others,
    and every bundle is then brought back to the share.
    """
    items = set(items)
    for agent, share in enumerate(run.shares):
        if agent in agents:
            continue
        row = list(table.rows[agent])
        bundles = [[item for item in bundle if item not in items] for bundle in share.partition]
        bundles.sort(key=lambda bundle: sum(row[item] for item in bundle))
        dissolved, bundles = bundles[: len(agents)], bundles[len(agents) :]
        worths = [sum(row[item] for item in bundle) for bundle in bundles]
        for item in sorted((item for bundle in dissolved for item in bundle), key=lambda item: -row[item]):
            poorest = worths.index(min(worths))
            bundles[poorest].append(item)
            worths[poorest] += row[item]
        for bundle in filter(None, bundles):
            _level(row, bundle, plain(share.lower))
        table = table.with_row(agent, row)
    return table.without(agents, items)


def _level(row: list[Number], bundle: list[int], worth: Number) -> None:
    """Give the bundle that worth by changing its cheapest items: the dear ones are what steers a run."""
    ascending = sorted(bundle, key=row.__getitem__)
    missing = worth - sum(row[item] for item in bundle)
    for item in ascending:
        if missing < 0:
            cut = min(row[item], -missing)
            row[item] -= cut
            missing += cut
    while missing > 0:
        step = min(missing, max(1, missing // (2 * len(bundle))))
        row[min(ascending, key=row.__getitem__)] += step
        missing -= step


def blocks(count: int) -> Iterator[range]:
    """Halves, then quarters and so on down to single places, the last first."""
    size = count // 2
    while size:
        yield from (range(max(0, end - size), end) for end in range(count, 0, -size))
        size //= 2


def _roundings(value: Number) -> list[Number]:
    """Rounder numbers near the value, and zero, the roundest first."""
    magnitude = 10 ** max(0, len(str(int(value))) - 2)
    steps = [step * magnitude for step in _ROUND_TO]
    near = {0, *((value // step + up) * step for step in steps for up in (0, 1))}
    rounder = (number for number in near if roughness(number) < roughness(value))
    return sorted(rounder, key=lambda number: (roughness(number), abs(number - value), number))


@lru_cache(maxsize=4096)
def roughness(value: Number) -> int:
    """How hard a number is to read. In rising order: 0, 20 and 100, 25 and 5, 23, 230, 234, fractions."""
    text = str(value).zfill(2)
    if value.denominator > 1:
        return 6 * len(text)
    significant = text.rstrip("0")
    excess = len(text) - 2 if value > 100 else 0
    return 2 * len(significant) - (significant.endswith("5") and len(significant) > 1) + 2 * excess


def plain(value: Fraction) -> Number:
    return value.numerator if value.denominator == 1 else value
