"""The assignment with the highest product, exactly."""

from collections.abc import Sequence
from fractions import Fraction


def best_product(values: Sequence[Sequence[Fraction]]) -> list[int]:
    """A different column for each row, so that the product is highest. A positive product must be possible.

    This is the Hungarian method with products for sums, which spares it inexact logarithms. Throughout,
    `values[r][c] <= row_price[r] * column_price[c]`, with equality where row r has column c.
    """
    columns = range(len(values[0]) if values else 0)
    row_price = [max(row) for row in values]
    column_price = [Fraction(1) for _ in columns]
    holder: dict[int, int] = {}
    for newcomer in range(len(values)):
        tightness = {column: Fraction(0) for column in columns}
        came_from: dict[int, int | None] = {}
        visited: dict[int, Fraction] = {}
        row, last, level = newcomer, None, Fraction(1)
        while True:
            base = level / row_price[row]
            for column, known in tightness.items():
                if (
                    values[row][column]
                    and (tight := base * values[row][column] / column_price[column]) > known
                ):
                    tightness[column], came_from[column] = tight, last
            last = max(tightness, key=lambda column: (tightness[column], column not in holder))
            level = tightness.pop(last)
            if last not in holder:
                break
            visited[last], row = level, holder[last]
        row_price[newcomer] *= level
        for column, reached in visited.items():
            row_price[holder[column]] *= level / reached
            column_price[column] *= reached / level
        while last is not None:
            before = came_from[last]
            holder[last], last = newcomer if before is None else holder[before], before
    return sorted(holder, key=holder.__getitem__)
