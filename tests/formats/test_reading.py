from fractions import Fraction

import pytest

from mms.errors import InputError
from mms.formats import Reading, read_data, read_text
from mms.model.set_functions import KDemand

LONG = "Ann,Ben\n" + "".join(f"{row % 7},{row}\n" for row in range(150))


def test_swapping_rescues_a_table_with_a_row_for_each_item():
    reading = read_text(LONG)
    with pytest.raises(InputError, match=r"150 agents; the limit is 100.*swap"):
        reading.instance()
    instance = reading.swapped().instance()
    assert (instance.agents, instance.items[-1], instance.rows[1][-1]) == (("Ann", "Ben"), "Item 150", 149)
    assert reading.swapped().swapped() == reading


def test_picking_agents():
    instance = read_text(LONG).pick([149, 3]).instance()
    assert (instance.agents, instance.rows) == (("Agent 150", "Agent 4"), ((2, 149), (3, 3)))


@pytest.mark.parametrize(
    ("indices", "message"), [([], "at least one"), ([1], "no agent 2"), ([-1], "no agent")]
)
def test_a_bad_pick(indices, message):
    with pytest.raises(InputError, match=message):
        read_data([[1]]).pick(indices)


def test_only_additive_valuations_swap():
    with pytest.raises(InputError, match="additive"):
        Reading(("Ann",), ("a",), (KDemand((Fraction(1),), 1),)).swapped()


def test_too_many_items():
    with pytest.raises(InputError, match="1,001 items; the limit is 1,000"):
        read_data([[1] * 1001]).instance()


def test_sums_stay_printable():
    assert read_data([[Fraction(1, n) for n in range(1, 1001)]]).instance().value(0, range(1000)) > 7
    with pytest.raises(InputError, match="common denominator"):
        read_data([[Fraction(1, 10**90 + n) for n in range(20)]]).instance()
