"""The fairness measures, against their definitions."""

import random
from fractions import Fraction

from mms.model.fairness import MEASURES, Violation, violation_text, violations
from mms.model.instance import Instance, numbered
from mms.model.set_functions import Budget, Xos
from mms.model.valuations import Additive


def culprits(instance, bundles):
    """Everyone for whom each measure fails, straight from the definitions."""
    value, agents = instance.value, range(len(bundles))
    own = [value(agent, bundles[agent]) for agent in agents]
    pairs = [(a, b) for a in agents for b in agents if a != b and bundles[b]]

    def still_envies(a, b):
        return [value(a, set(bundles[b]) - {item}) > own[a] for item in bundles[b]]

    everything = range(len(instance.items))
    return {
        "proportional": [(a, None) for a in agents if own[a] * len(bundles) < value(a, everything)],
        "envy-free": [(a, b) for a, b in pairs if value(a, bundles[b]) > own[a]],
        "EF1": [(a, b) for a, b in pairs if all(still_envies(a, b))],
        "EFX": [(a, b) for a, b in pairs if any(still_envies(a, b))],
    }


def test_each_measure_names_the_first_agent_or_pair_that_fails_it():
    rng = random.Random(0)
    seen = set()

    def row():
        return tuple(Fraction(rng.randint(0, 6), rng.randint(1, 2)) for _ in range(7))

    for _ in range(400):
        valuations = rng.sample([Additive(row()), Budget(row(), Fraction(8)), Xos((row(), row()))], 3)
        instance = Instance(numbered("Agent", 3), numbered("Item", 7), tuple(valuations))
        owners = [rng.randrange(3) for _ in range(7)]
        bundles = [tuple(i for i in range(7) if owners[i] == agent) for agent in range(3)]
        expected = culprits(instance, bundles)
        for measure, found in violations(instance, bundles).items():
            seen.add((measure, found is None))
            assert ([(found.agent, found.other)] if found else []) == expected[measure][:1]
            if found and found.other is not None:
                rest = set(bundles[found.other]) - {found.item}
                assert found.wanted == instance.value(found.agent, rest) > found.own
    assert len(seen) == 2 * len(MEASURES)


def test_violations_read_as_sentences_with_exact_numbers():
    instance = Instance.from_rows(
        [[1, 5, 3, Fraction(1, 3)], [1] * 4], ["Ann", "Ben"], ["Mug", "Sofa", "Rug", "Pen"]
    )
    found = violations(instance, [(0,), (1, 2, 3)])
    assert found["EF1"] == Violation("EF1", 0, Fraction(1), Fraction(10, 3), 1, 1)
    assert [violation_text(instance, violation) for violation in found.values()] == [
        "Ann gets 1, but 1/2 of everything is worth 14/3 to them.",
        "Ann envies Ben: 25/3 against their own 1.",
        "Ann envies Ben whichever item is taken out, even Sofa: 10/3 against their own 1.",
        "Ann envies Ben even without Pen: 8 against their own 1.",
    ]


def test_efx_counts_a_worthless_item():
    found = violations(Instance.from_rows([[1, 2, 0], [1, 1, 1]]), [(0,), (1, 2)])
    assert found["EF1"] is None
    assert found["EFX"].item == 2
