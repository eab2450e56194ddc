"""Splitting a set of items into two bundles of nearly equal worth."""

from bisect import bisect_left, insort

Split = tuple[list[int], list[int], int]
"""Two bundles, and the work it took to find them."""

_MAX_BITSET_WORK = 4_000_000
_MAX_ENUMERATED = 12


def split_evenly(values: list[int]) -> Split:
    """An even split, or nearly so. The order of `values` decides which, so shuffle them for variety."""
    half = sum(values) // 2
    if half * len(values) <= _MAX_BITSET_WORK and half < 1000 << min(len(values) // 2, 7):
        return _split_by_bitset(values, half)
    return _split_by_differences(values)


def _split_by_bitset(values: list[int], half: int) -> Split:
    """The most even split, from the set of all subset sums up to half of the total."""
    mask = (2 << half) - 1
    bits = 1
    earlier = []
    for value in values:
        earlier.append(bits)
        bits |= bits << value & mask
        if bits >> half:
            break
    need = bits.bit_length() - 1
    poorer, richer = [], values[len(earlier) :]
    for position in reversed(range(len(earlier))):
        if earlier[position] >> need & 1:
            richer.append(values[position])
        else:
            poorer.append(values[position])
            need -= values[position]
    return poorer, richer, 15 + len(earlier) * (3 + half // 2000)


def _split_by_differences(values: list[int]) -> Split:
    """Put the two largest on opposite sides until few numbers remain (Karmarkar-Karp), then try all ways."""
    numbers = [(value, position) for position, value in enumerate(values)]
    opposed = []
    while len(numbers) > _MAX_ENUMERATED:
        # The first pair is taken as it comes, which lets the caller's shuffle vary the outcome.
        smaller, larger = sorted((numbers.pop(), numbers.pop()))
        opposed.append((smaller[1], larger[1]))
        if len(opposed) == 1:
            numbers.sort()
        insort(numbers, (larger[0] - smaller[0], larger[1]))

    chosen = _closest_to_half([number for number, _ in numbers])
    side = {position: chosen >> place & 1 for place, (_, position) in enumerate(numbers)}
    for follower, leader in reversed(opposed):
        side[follower] = 1 - side[leader]
    sides: tuple[list[int], list[int]] = [], []
    for position, value in enumerate(values):
        sides[side[position]].append(value)
    return *sides, 40 + 6 * len(values) + 10 * len(opposed) + (5 << len(numbers) // 2)


def _closest_to_half(numbers: list[int]) -> int:
    """The subset whose sum is nearest to half of the total, as a bit mask, by meeting in the middle."""
    total = sum(numbers)
    middle = (len(numbers) - 1) // 2
    # By symmetry the last number can be left out.
    low, high = _doubled_sums(numbers[:middle]), _doubled_sums(numbers[middle:-1])
    ranked = sorted(high)
    best_gap, best = total + 1, (0, 0)
    for mask, doubled in enumerate(low):
        wanted = total - doubled
        place = bisect_left(ranked, wanted)
        for other in ranked[place and place - 1 : place + 1]:
            if abs(wanted - other) < best_gap:
                best_gap, best = abs(wanted - other), (mask, other)
    return best[0] | high.index(best[1]) << middle


def _doubled_sums(numbers: list[int]) -> list[int]:
    """Twice the sum of each subset, indexed by its bit mask."""
    sums = [0]
    for number in numbers:
        twice = 2 * number
        sums += [earlier + twice for earlier in sums]
    return sums
