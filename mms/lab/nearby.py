"""The search from a person's own table: rewrite a few rows to meet the goals, then restore what can be."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import count, islice
from math import ceil
from random import Random

from mms.engine.run import Run
from mms.lab.goals import PHASE_KINDS
from mms.lab.preferences import GROUPS, Preference, headcount
from mms.lab.search import Search, Trial
from mms.lab.simpler_tables import Number, PlainTable, blocks, plain
from mms.lab.starts import at_target, cap_on_taken, cast_for, fresh_tables, levelled, nudged
from mms.limits import MAX_AGENTS, MAX_ITEMS

_ENOUGH_TRIES = 450
"""Once a table is found, the search goes on for a nearer one until it has made this many tries."""
_REWRITES = 40
"""How many rewrites may fail before the search allows itself more: added items, agents, or a new table."""
_MOST_CONFIRMED = 6
_HEADROOM = Fraction(5, 4)
"""How many shares, or fair parts of its row, a value may grow to while it makes up for a restored one."""


class Neighbourhood:
    """The tables that keep the names of `run`'s table, in their order, and may add more after them.

    Every value that changes becomes a multiple of `multiple_of`, if that is given.
    """

    def __init__(
        self,
        run: Run,
        search: Search,
        random: Random,
        agents: int | None = None,
        max_items: int | None = None,
        multiple_of: int | None = None,
    ) -> None:
        self._origin = PlainTable.of(run.instance)
        self._run = run
        self._search = search
        self._random = random
        self._agents = agents
        self._max_items = max_items or MAX_ITEMS
        self._multiple_of = multiple_of
        self._target = search.rules.aim

    def nearest(self) -> Run | None:
        """The run of the table with the fewest changes that was found to meet the goals."""
        search = self._search
        found: list[Trial] = []
        for round_ in count():
            if not search.affordable:
                break
            if start := self._start(round_, self.cost(found[-1].table)[0] if found else None):
                found.append(start)
                found.append(search.simplify(start, (self._restored,), self.cost))
                found.sort(key=lambda trial: self.cost(trial.table), reverse=True)
                search.allow(max(0, _ENOUGH_TRIES * 2 // 3 - search.tries))
                if self.cost(found[-1].table)[0] == 1:
                    break
        if found:
            search.allow(_ENOUGH_TRIES // 3)
            found.append(self._wander(found[-1]))
            search.allow(_ENOUGH_TRIES // 3)
            found.append(search.simplify(found[-1], (self._restored, self._rounded), self.cost))
            search.allow(_ENOUGH_TRIES // 3)
            found.append(search.simplify(found[-1], (self._closer, self._restored), self.cost))
        for table in islice(dict.fromkeys(trial.table for trial in reversed(found)), _MOST_CONFIRMED):
            run = search.rules.run(table.instance())
            if not search.goals.distance(run)[0]:
                return run
        return None

    def cost(self, table: PlainTable) -> tuple[int, int, int]:
        """How many values are changed or added, how many of them are not round, and how far they moved."""
        cells = [
            (table.rows[a][i], self._old(a, i), self._grain(a)) for a, i in changed_cells(self._origin, table)
        ]
        return (
            len(cells),
            sum(bool(new % grain) for new, _, grain in cells),
            sum(abs(int((new - old) // grain)) for new, old, grain in cells),
        )

    def _old(self, agent: int, item: int) -> Number:
        """An added agent starts as a copy of another, and an added item as everyone's least."""
        row = self._origin.rows[agent % len(self._origin.rows)]
        return row[item] if item < len(row) else min(row)

    # Reaching the goals.

    def _start(self, round_: int, to_beat: int | None) -> Trial | None:
        search, random = self._search, self._random
        boldness = 0 if to_beat else round_ // _REWRITES
        if not to_beat and (search.goals.wants_failure or boldness >= 3) and round_ % 4 == 3:
            return search.reach(self._transplants(), self._nudged, 20, 30, rounds=1)
        cast = cast_for(search.goals, self._agents or MAX_AGENTS, random) or [random.choice(GROUPS)]
        agents = self._agents or max(len(self._origin.agents), headcount(cast))
        if boldness >= 2 and not self._agents and agents < MAX_AGENTS:
            agents += random.randint(0, 1)
        while headcount(cast) > agents:
            cast = [random.choice(GROUPS)]
        spare = random.randint(0, min(boldness, 4) * agents) if boldness else 0
        table = self._grown(agents, len(self._origin.items) + spare)
        actors = random.sample(range(agents), headcount(cast))
        table = self._helped(table, actors)
        trial = search.attempt(table, again=True)
        for _ in range(2):
            # The second rewrite knows which items the others took from the first.
            if trial is None or trial.holds:
                break
            taken = _taken(trial.run, actors)
            drafts = []
            for _ in range(random.choice((1, 3, 8))):
                pool = self._favourites(table, actors, taken)
                preferences = [p for group in cast for p in group.draw(random, pool)]
                drafts.append(
                    self._rewritten(table, trial.run, dict(zip(actors, preferences, strict=True)), taken)
                )
            search.spend(10 * len(drafts))
            draft = min(drafts, key=lambda draft: (draft[1], self.cost(draft[0])))[0]
            if to_beat and self.cost(draft)[0] > 2 * to_beat + 2:
                return None
            trial = search.attempt(draft)
        if trial and not to_beat and round_ % 8 == 7:
            trial = search.climb(trial, self._nudged, 15)
        return trial if trial and trial.holds else None

    def _grown(self, agents: int, items: int) -> PlainTable:
        old = self._origin
        extra = max(0, min(items, self._max_items) - len(old.items))
        names = old.agents + _new_names("Newcomer", old.agents, agents - len(old.agents))
        rows = [tuple(self._old(a, i) for i in range(len(old.items) + extra)) for a in range(agents)]
        return self._snapped(
            PlainTable(names, old.items + _new_names("Extra", old.items, extra), tuple(rows))
        )

    def _helped(self, table: PlainTable, actors: Sequence[int]) -> PlainTable:
        """Some of the others get an item to leave with at once, which takes them out of the cast's way."""
        random, eagerness = self._random, self._random.choice((0, 0, 0.5, 1))
        items = iter(self._ranked(table, actors))
        early = {step.agents[0] for step in self._run.steps if step.kind == "reduce-single"}
        for agent, row in enumerate(table.rows):
            helps = agent not in actors and agent not in early and random.random() < eagerness
            if helps and (item := next(items, None)) is not None:
                enough = Fraction(sum(row) - row[item]) * self._target / (len(table.agents) - self._target)
                grain = self._grain(agent)
                table = table.with_values(agent, {item: max(row[item], ceil(enough / grain) * grain)})
        return table

    def _ranked(self, table: PlainTable, agents: Sequence[int]) -> list[int]:
        """The items, roughly from the one that these agents like most."""
        totals = [sum(table.rows[agent]) or 1 for agent in agents]
        blur = self._random.choice((0.1, 0.5, 2))
        liking = [
            min(float(table.rows[agent][item] / total) for agent, total in zip(agents, totals, strict=True))
            * (1 + blur * self._random.random())
            for item in range(len(table.items))
        ]
        return sorted(range(len(liking)), key=lambda item: -liking[item])

    def _favourites(
        self, table: PlainTable, actors: Sequence[int], taken: dict[int, tuple[int, int]]
    ) -> Iterator[int]:
        ranked = sorted(self._ranked(table, actors), key=taken.__contains__)
        return iter(ranked * 3 * len(actors))

    def _rewritten(
        self,
        table: PlainTable,
        run: Run,
        preferences: dict[int, Preference],
        taken: dict[int, tuple[int, int]],
    ) -> tuple[PlainTable, bool]:
        """The table with these agents' rows steered, and whether any of them had too few items for it."""
        random, cramped = self._random, False
        for agent, usual in preferences.items():
            preference, grain = at_target(usual, self._target, random), self._grain(agent)
            unit = run.units[agent] or Fraction(sum(table.rows[agent]), len(table.agents))
            if not run.variation.shares:
                unit *= Fraction(random.randint(55, 135), 100)
            share = max(round(unit / (4 * grain)), random.choice((3, 4, 5))) * 4 * grain
            percents = [preference.ceiling] * len(table.items)
            for item, (taker, size) in taken.items() if random.random() < 0.85 else ():
                percents[item] = max(percents[item], cap_on_taken(size, taker < agent, self._target))
            caps = [max(1, percent * share // (100 * grain)) * grain for percent in percents]
            fixed = {
                i: percent * share // (100 * grain) * grain for i, percent in preference.favourites.items()
            }
            row, lack = levelled(table.rows[agent], caps, fixed, share, len(table.agents))
            table, cramped = table.with_row(agent, row), cramped or bool(lack)
        return self._snapped(table), cramped

    def _transplants(self) -> Iterator[PlainTable]:
        """Tables made from nothing, under the person's names and in about their units."""
        agents, items = self._agents or max(2, len(self._origin.agents)), len(self._origin.items)
        most = min(self._max_items, max(items, self._random.choice((0, 5 * agents, 16 + 4 * agents))))
        for fresh in fresh_tables(self._search.goals, [agents], most, 1, self._target, self._random):
            table = self._grown(agents, len(fresh.items))
            for agent, row in enumerate(fresh.rows):
                grain, padding = self._grain(agent), [0] * (len(table.items) - len(row))
                unit = grain * max(1, round(Fraction(sum(table.rows[agent])) / ((sum(row) or 1) * grain)))
                table = table.with_row(agent, [value * unit for value in (*row, *padding)])
            yield table

    def _nudged(self, trial: Trial) -> PlainTable:
        grain = self._grain(self._random.randrange(len(trial.table.agents)))
        return self._snapped(nudged(trial.table, trial.run, grain, self._random))

    # Coming back.

    def _restored(self, table: PlainTable, _: Run) -> Iterator[PlainTable]:
        """Added agents and items go, and changed values return: whole rows first, then fewer at a time."""
        old = self._origin
        if len(table.agents) > len(old.agents) and not self._agents:
            yield table.without(agents=[len(table.agents) - 1])
        for item in range(len(old.items), len(table.items)):
            yield replace(table.without(items=[item]), items=table.items[:-1])
        for agent, row in enumerate(old.rows):
            items = [item for item, value in enumerate(row) if table.rows[agent][item] != value]
            # The smallest changes are the likeliest to be needless, and blocks start from the end.
            items.sort(key=lambda item: -abs(Fraction(table.rows[agent][item] - row[item])))
            for block in (range(len(items)), *blocks(len(items))):
                yield table.with_values(agent, {items[place]: row[items[place]] for place in block})

    def _wander(self, best: Trial) -> Trial:
        """Restore one value while another changed one makes up for it, or moves to make room."""
        search, random, old = self._search, self._random, self._origin
        while search.affordable and len(cells := changed_cells(old, best.table)) > 1:
            agent, item = random.choice(cells)
            row, grain = best.table.rows[agent], self._grain(agent)
            other = random.choice([i for a, i in cells if a == agent])
            added = agent >= len(old.agents) or item >= len(old.items)
            back = row[item] if added else old.rows[agent][item]
            shift = random.choice((row[item] - back, row[item] - back, grain * random.randint(-4, 4)))
            moved = max(0, round(Fraction(row[other] + shift) / grain) * grain)
            moved = min(moved, max(row[other], self._ceiling(agent)))
            trial = search.attempt(best.table.with_values(agent, {item: back, other: moved}))
            best = trial if trial and trial.holds else best
        return best

    def _rounded(self, table: PlainTable, _: Run) -> Iterator[PlainTable]:
        for agent, item in changed_cells(self._origin, table):
            grain = self._grain(agent)
            for up in (0, 1):
                yield table.with_values(agent, {item: (table.rows[agent][item] // grain + up) * grain})

    def _closer(self, table: PlainTable, _: Run) -> Iterator[PlainTable]:
        """A changed value goes half of the way back, or a quarter, or one step."""
        for agent, item in changed_cells(self._origin, table):
            value, grain = table.rows[agent][item], self._grain(agent)
            steps = int(Fraction(self._old(agent, item) - value) / grain)
            for part in (2, 4, abs(steps) or 1):
                yield table.with_values(agent, {item: value + int(Fraction(steps, part)) * grain})

    # The person's units.

    def _ceiling(self, agent: int) -> Number:
        """A value far above a share changes no run, so without this bound it would drift."""
        row, unit = self._origin.rows[agent % len(self._grains)], self._run.units[agent % len(self._grains)]
        most = max(*row, _HEADROOM * max(unit, Fraction(sum(row), len(self._grains))))
        return most // self._grain(agent) * self._grain(agent)

    def _grain(self, agent: int) -> Number:
        return self._multiple_of or self._grains[agent % len(self._grains)]

    @cached_property
    def _grains(self) -> list[Number]:
        return [grain_of(row, unit) for row, unit in zip(self._origin.rows, self._run.units, strict=True)]

    def _snapped(self, table: PlainTable) -> PlainTable:
        if step := self._multiple_of:
            for agent, item in changed_cells(self._origin, table):
                table = table.with_values(
                    agent, {item: round(Fraction(table.rows[agent][item], step)) * step}
                )
        return table


def changed_cells(old: PlainTable, new: PlainTable) -> list[tuple[int, int]]:
    """By agent and item, the values that differ, and those that are added."""
    rows = (*old.rows, *[()] * len(new.rows))
    return [
        (agent, item)
        for agent, (row, was) in enumerate(zip(new.rows, rows, strict=False))
        if row != was
        for item, value in enumerate(row)
        if item >= len(was) or value != was[item]
    ]


def grain_of(row: Sequence[Number], share: Fraction) -> Number:
    """A round step for new values: at most a twentieth of the share, and whole if the row's values are.

    >>> grain_of([300, 450, 20], Fraction(480)), grain_of([1, 2, 3], Fraction(3))
    (10, 1)
    """
    most = (share or Fraction(max(row) or 1)) / 20
    power = Fraction(10) ** (len(str(most.numerator)) - len(str(most.denominator)))
    step = max(step for step in (power / 10, power / 2, power, power * 5) if step <= most)
    return plain(max(step, Fraction(1)) if all(value.denominator == 1 for value in row) else step)


def _taken(run: Run, actors: Sequence[int]) -> dict[int, tuple[int, int]]:
    """For each item that the others take in a reduction: who takes it, and with how many in all."""
    return {
        item: (agent if holding.via != "reduce-hall" else len(run.shares), len(holding.earned))
        for agent, holding in enumerate(run.steps[-1].state.holdings)
        if agent not in actors and holding.via in PHASE_KINDS["reduce"]
        for item in holding.earned
    }


def _new_names(word: str, used: Sequence[str], wanted: int) -> tuple[str, ...]:
    names = (f"{word} {number}" for number in count(1))
    return tuple(islice((name for name in names if name not in used), wanted))
