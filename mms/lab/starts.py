"""Where a search begins, and its small random steps: rows that are planted to steer a run, or to break it."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil
from operator import add
from random import Random

from mms.engine.run import Run
from mms.lab.goals import PHASE_KINDS, Goals, kinds_of, most_pressed
from mms.lab.preferences import GROUPS, KINDS, Group, Preference, headcount, reaching
from mms.lab.simpler_tables import Number, PlainTable
from mms.model.valuations import Bundle

Rows = list[list[int]]

_STAND_INS = {
    "completions": ("reduce-hall", "refine-c1"),
    "envy-order": ("refine-c1",),
    "bag-open": PHASE_KINDS["bag"],
    "bag-shrink": PHASE_KINDS["bag"],
    **dict.fromkeys(("filter", "match", "alternating-paths"), ("cluster-c1", "bag-borrow")),
    **PHASE_KINDS,
}
"""For goals that no preference aims at, the kinds of step that bring them about."""


# Preferences for the goals.


def cast_for(goals: Goals, room: int, random: Random) -> list[Group]:
    """Groups that reach the wanted kinds between them, with few agents, and with at most `room`."""
    banned = kinds_of(goals.unwanted)

    def draw() -> list[Group]:
        cast: list[Group] = []
        for goal in random.sample(goals.wanted, len(goals.wanted)):
            kinds = [kind for kind in _STAND_INS.get(goal, (goal,)) if kind in KINDS and kind not in banned]
            groups = [group for kind in kinds for group in reaching(kind)]
            if groups and not set(groups).intersection(cast):
                cast.append(random.choice(groups))
        return cast

    cast = min((draw() for _ in range(random.choice((1, 3)))), key=headcount)
    for _ in range(20):
        cast = cast if headcount(cast) <= room else draw()
    while headcount(cast) > room:
        cast.pop()
    return cast


def at_target(preference: Preference, target: Fraction, random: Random) -> Preference:
    """A preference that was meant for 3/4, with its values moved to the thresholds of another target."""
    if target == Fraction(3, 4):
        return preference
    heavy = max(2 * target - 1, 2 * target / 3)
    marks: list[Number] = [
        0,
        random.choice((target / 3, min(1 - target, heavy), heavy / 2)),
        heavy,
        target,
        1,
        1,
    ]

    def moved(points: int) -> Fraction:
        quarter, rest = divmod(points, 25)
        return 100 * marks[quarter] + 4 * rest * Fraction(marks[quarter + 1] - marks[quarter])

    favourites = {item: ceil(moved(points)) for item, points in preference.favourites.items()}
    return Preference(favourites, int(moved(preference.ceiling)))


def levelled(
    row: Sequence[Number], caps: Sequence[Number], fixed: Mapping[int, Number], share: Number, parts: int
) -> tuple[list[Number], Number]:
    """A row near `row`, with the `fixed` values and the others within their caps, and what it lacks.

    If it lacks nothing, its items make `parts` bundles that are each worth the share.
    """
    start = [fixed.get(item, min(value, caps[item])) for item, value in enumerate(row)]
    most = [fixed.get(item, cap) for item, cap in enumerate(caps)]
    for weights in (start, most):
        bundles = _dealt(weights, parts)
        lack = sum(max(0, share - sum(most[item] for item in bundle)) for bundle in bundles)
        if not lack:
            break
    for bundle in bundles:
        missing = share - sum(start[item] for item in bundle)
        loose = [item for item in bundle if item not in fixed]
        # Values that have changed already go first, and then those with the most room.
        loose.sort(key=lambda i: (start[i] == row[i], start[i] - most[i] if missing > 0 else -start[i]))
        for item in loose:
            change = max(-start[item], min(missing, most[item] - start[item]))
            start[item] += change
            missing -= change
    return start, lack


def _dealt(weights: Sequence[Number], parts: int) -> list[list[int]]:
    """Each item, the heaviest first, goes to the lightest bundle."""
    bundles: list[list[int]] = [[] for _ in range(parts)]
    worths: list[Number] = [0] * parts
    for item in sorted(range(len(weights)), key=lambda item: -weights[item]):
        poorest = worths.index(min(worths))
        bundles[poorest].append(item)
        worths[poorest] += weights[item]
    return bundles


def steered_rows(goals: Goals, agents: int, items: int, share: int, target: Fraction, random: Random) -> Rows:
    """Rows with shares of about `share`, in which a cast aims at the goals and the others leave them be."""
    groups = cast_for(goals, agents, random)
    banned = {group for kind in kinds_of(goals.unwanted) if kind in KINDS for group in reaching(kind)}
    leavers = [group for kind in PHASE_KINDS["reduce"] for group in reaching(kind)]
    while room := agents - headcount(groups):
        fitting = [group for group in GROUPS if group.size <= room]
        allowed = [group for group in fitting if group not in banned] or fitting
        # With few items, a cast has enough small ones only if the others leave early, with large ones.
        early = [group for group in allowed if group in leavers]
        groups.append(random.choice(early if early and random.random() * items < 3 * agents else allowed))
    order = random.sample(range(items), items)
    unclaimed = iter(order * 3 * agents)
    drawn = [(group, p) for group in groups for p in group.draw(random, unclaimed)]
    random.shuffle(drawn)
    rows = []
    for place, (group, usual) in enumerate(drawn):
        preference = at_target(usual, target, random)
        percents = [random.choice((45, 70)) if group in leavers else preference.ceiling] * items
        for other, (leaver, theirs) in enumerate(drawn):
            if leaver in leavers and other != place:
                for item in theirs.favourites:
                    percents[item] = cap_on_taken(len(theirs.favourites), other < place, target)
        caps = [max(1, percent * share // 100) for percent in percents]
        fixed = {item: _points(percent, share) for item, percent in preference.favourites.items()}
        row, _ = levelled([random.randint(cap // 3, cap) for cap in caps], caps, fixed, share, agents)
        rows.append(list(map(int, row)))
    return rows


def _points(percent: int, share: int) -> int:
    """Rounded down, unless that would cross a quarter of the share, where the thresholds lie."""
    return max(percent * share // 100, ceil(Fraction(percent // 25 * share, 4)))


def cap_on_taken(count: int, sooner: bool, target: Fraction) -> int:
    """The highest percentage for an item which leaves in someone else's reduction of `count` items.

    Unless that agent comes `sooner` in the table, it must not be enough to leave with.
    """
    if count == 1:
        return 100 if sooner else ceil(100 * target) - 1
    return max(1, ceil(100 * (2 * target - 1 if sooner else target / 2)) - 1)


# Tables that leave little slack.


def tight_row(
    agents: int, most_items: int, share: int, target: Fraction, random: Random
) -> tuple[list[int], tuple[Bundle, ...]]:
    """A few large values at or just under the thresholds, among dust, with a split into equal bundles."""
    marks = _marks(share, target)
    fewest = max(1, share * agents // (2 * most_items))
    dust = round(fewest * (max(1, 0.4 * share / fewest)) ** random.random())
    sizes = [
        max(1, random.choice(marks) - random.choice((0, 1, 1, 1 + dust, random.randint(0, share // 8))))
        for _ in range(random.randint(1, 3))
    ]
    larges: Rows = []
    for _ in range(agents):
        bundle: list[int] = []
        for size in random.choices(sizes, k=random.choice((0, 1, 1, 1, 2, 3))):
            bundle += [size] if sum(bundle) + size <= share else []
        larges.append(random.choice(larges) if larges and random.random() < 0.4 else bundle)
    while True:
        bundles = [large + _crumbled(share - sum(large), dust) for large in larges]
        if sum(map(len, bundles)) <= most_items:
            break
        if dust >= share:
            larges[max(range(agents), key=lambda part: len(bundles[part]))] = []
        dust += 1 + dust // 8
    places = [(value, part) for part, bundle in enumerate(bundles) for value in bundle]
    random.shuffle(places)
    if order := random.choice((0, 1, 1, -1)):
        places.sort(key=lambda place: order * place[0])
    split = tuple(tuple(i for i, (_, at) in enumerate(places) if at == part) for part in range(agents))
    return [value for value, _ in places], split


def _crumbled(worth: int, dust: int) -> list[int]:
    count = -(-worth // dust)
    return [(worth + place) // count for place in range(count)]


def tight_rows(
    agents: int, most_items: int, share: int, target: Fraction, random: Random
) -> tuple[Rows, tuple[Bundle, ...]]:
    """Identical or nearly identical agents, for each of whom the split's bundles are all worth `share`."""
    row, split = tight_row(agents, most_items, share, target, random)
    rows = [list(row) for _ in range(agents)]
    for _ in range(random.choice((0, 0, agents, 3 * agents))):
        own, bundle = random.choice(rows), random.choice(split)
        giver, taker = random.choice(bundle), random.choice(bundle)
        moved = min(own[giver], random.randint(1, 1 + share // 10))
        own[giver] -= moved
        own[taker] += moved
    return rows, split


# Small steps.


def nudged(table: PlainTable, run: Run, step: Number, random: Random) -> PlainTable:
    """A table of the same size, one random edit away. Values move by multiples of `step`."""
    agents, items = len(table.agents), len(table.items)
    agent, (one, other) = random.randrange(agents), random.choices(range(items), k=2)
    row, edit = list(table.rows[agent]), random.random()
    alike = [a for a in range(agents) if table.rows[a] == table.rows[agent]]
    who = alike if random.random() < 0.7 else [agent]
    if edit < 0.55:
        # Value that moves inside a bundle of the agent's best split leaves their share as it is.
        bundle = next(bundle for bundle in run.shares[agent].partition if one in bundle)
        other = random.choice([item for item in bundle if item != one] or [other])
        most = row[one] // step
        moved = step * min(most, random.choice((1, 1, 2, random.randint(1, max(1, most)))))
        row[one] -= moved
        row[other] += moved
    elif edit < 0.65:
        row[one] = max(0, row[one] + step * random.choice((-3, -1, 1, 3)))
    elif edit < 0.9:
        who = list(range(agents)) if edit < 0.75 else who
        for each in who:
            table = table.with_values(each, {one: table.rows[each][other], other: table.rows[each][one]})
        return table
    else:
        second = random.randrange(agents)
        table = table.with_row(second, row) if edit < 0.95 else table
        return table if edit < 0.95 else _swapped_rows(table, agent, second)
    for each in who:
        table = table.with_row(each, row)
    return table


def squeezed(table: PlainTable, run: Run, step: int, most_items: int, random: Random) -> PlainTable:
    """An edit against whoever had the least to choose from.

    An item that the others took becomes dearer to them, and their own crumble into what still makes up the
    share. Crumbs that need new items get ones that are worthless to the others.
    """
    victim, kept = most_pressed(run)
    row, share = [int(value // step) for value in table.rows[victim]], int(run.units[victim] // step)
    taken, edit = [item for item in range(len(row)) if item not in kept], random.random()
    if edit < 0.3 or not taken or not share:
        return nudged(table, run, step, random)
    if edit < 0.36:
        return _reshaped(table, random.randrange(len(row)), step, most_items, random)
    marks = [mark - 1 for mark in _marks(share, run.target)]
    for item in random.choices(taken, k=random.choice((0, 1, 1, 1, 2))):
        higher = min((mark for mark in marks if mark > row[item]), default=share)
        row[item] = random.choice(
            (higher, random.randint(min(row[item], higher), higher), random.choice(marks))
        )
    best = sorted(kept, key=lambda item: -row[item])[: random.choice((0, 0, 1, 1, 2))]
    crumbs = [item for item in kept if item not in best]
    fixed = [0 if item in crumbs else value for item, value in enumerate(row)]
    gaps = [max(0, share - sum(fixed[item] for item in part)) for part in _dealt(fixed, len(table.agents))]
    room = most_items - len(row) + len(crumbs)
    count = min(room, len(crumbs) + random.choice((-1, 0, 0, 0, 1, 2, room // 2, room)))
    counts = [min(gap, 1) for gap in gaps]
    for _ in range(count - sum(counts)):
        counts[max(range(len(gaps)), key=lambda part: gaps[part] / (counts[part] or 1))] += 1
    pieces = sorted((gap + at) // n for gap, n in zip(gaps, counts, strict=True) for at in range(n))
    added = max(0, len(pieces) - len(crumbs))
    if len(row) + added > most_items:
        return table
    for item in sorted(crumbs, key=lambda item: -row[item]):
        fixed[item] = pieces.pop() if pieces else 0
    together, mine = random.random() < 0.4, [step * value for value in (*pieces, *fixed)]
    rows = [
        mine if agent == victim or (together and old == table.rows[victim]) else [*[0] * added, *old]
        for agent, old in enumerate(table.rows)
    ]
    return PlainTable.named(list(zip(*filter(any, zip(*rows, strict=True)), strict=True)))


def with_twin(table: PlainTable, run: Run, random: Random) -> PlainTable:
    """One of the others is there twice, and so are their items. With luck, so is the harm that they do."""
    victim, _ = most_pressed(run)
    twin = random.choice([agent for agent in range(len(table.agents)) if agent != victim] or [victim])
    items = list(run.steps[-1].state.holdings[twin].earned)
    if random.random() < 0.5:
        # The twins' own shares need a whole bundle more.
        items += random.choice(run.shares[twin].partition)[: random.randint(1, 3)]
    rows = [table.rows[twin], *table.rows]
    beside = random.random() < 0.5
    order = sorted([*range(len(table.items)), *items]) if beside else [*range(len(table.items)), *items]
    return PlainTable.named([[row[item] for item in order] for row in rows])


def _marks(share: int, target: Fraction) -> list[int]:
    """The least values at which an item, or two alike, are large or enough."""
    heavy = abs(2 * target - 1)
    return [
        max(1, ceil(mark * share))
        for mark in (target, target, heavy, heavy, heavy / 2, target / 2, Fraction(1))
    ]


def _reshaped(table: PlainTable, item: int, step: Number, most_items: int, random: Random) -> PlainTable:
    """An item is cut in two, joined to another, or moved."""
    columns = list(zip(*table.rows, strict=True))
    column, edit = columns.pop(item), random.random()
    if edit < 0.4 and len(columns) + 2 <= most_items:
        part = tuple(value // (2 * step) * step for value in column)
        columns.insert(item, part)
        column = tuple(value - cut for value, cut in zip(column, part, strict=True))
    elif edit < 0.7:
        other = columns.pop(random.randrange(len(columns)))
        column = tuple(map(add, column, other))
    columns.insert(random.choice((0, len(columns), random.randint(0, len(columns)))), column)
    return PlainTable.named(list(zip(*columns, strict=True)))


def _swapped_rows(table: PlainTable, one: int, other: int) -> PlainTable:
    return table.with_row(one, table.rows[other]).with_row(other, table.rows[one])


def fresh_tables(
    goals: Goals,
    sizes: Sequence[int],
    most_items: int | None,
    step: int,
    target: Fraction,
    random: Random,
    skip: Sequence[str] | None = None,
) -> Iterator[PlainTable]:
    """Tables without end, with one of `sizes` agents and values that are multiples of `step`."""
    while True:
        agents = random.choice(sizes)
        share = max(20, 100 // step)
        # A tight table needs an item for each bundle.
        if goals.wants_failure and random.random() < 0.8 and agents <= (most_items or agents):
            share = random.choice((12, 20, 40, 100, 100) if step == 1 else (share, share, 2 * share, 100))
            most = most_items or (6 * agents if skip else 16 + 4 * agents)
            drafts = (tight_rows(agents, most, share, target, random)[0] for _ in range(8))
            rows = min(drafts, key=lambda rows: _reductions(rows[0], share, target, skip))
        else:
            most = min(most_items or 6 * agents, 7 * agents)
            items = random.randint(min(most, max(agents + 1, 3 * most // 4)), most)
            rows = steered_rows(goals, agents, items, share, target, random)
        yield PlainTable.named([[value * step for value in row] for row in rows])


def _reductions(row: Sequence[int], share: int, target: Fraction, skip: Sequence[str] | None) -> int:
    """How many of the two simple reductions would apply to the row. They waste a try: both are safe."""
    if skip is None:
        return 0
    light = sorted(value for value in row if value < (2 * target - 1) * share)
    applies = {"reduce-single": max(row) >= target * share, "reduce-pair": sum(light[-2:]) >= target * share}
    return sum(applying != (rule in skip) for rule, applying in applies.items())
