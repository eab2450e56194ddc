import pytest

from mms.errors import InputError
from mms.lab.planting import planted
from mms.lab.preferences import smallest_cast
from mms.lab.random_tables import KINDS, random_instance
from mms.shares import all_shares


@pytest.mark.parametrize("agents", [1, 2, 3, 6, 25])
def test_each_witness_splits_all_the_items_into_bundles_of_100(agents):
    for seed in range(60 // agents):
        instance, shares = planted(agents, seed, noise=seed % 4)
        for agent, share in enumerate(shares):
            assert sorted(sum(share.partition, ())) == list(range(len(instance.items)))
            assert [instance.value(agent, bundle) for bundle in share.partition] == [100] * agents
            assert share.lower == share.upper == 100


def test_the_solver_agrees_with_the_planted_shares():
    instance, _ = planted(5, 1, noise=3)
    assert {(share.lower, share.upper) for share in all_shares(instance)} == {(100, 100)}


def test_planting_depends_on_the_seed_alone():
    assert planted(4, 7) == planted(4, 7) != planted(4, 8)


def test_a_cast_must_fit():
    with pytest.raises(ValueError, match="does not fit"):
        planted(1, 0, smallest_cast(["bag-borrow"]))


@pytest.mark.parametrize("kind", KINDS)
def test_random_tables_have_the_size_asked_for_and_follow_the_seed(kind):
    instance = random_instance(kind, 4, 12, 3)
    assert (len(instance.agents), len(instance.items)) == (4, 12)
    assert all(
        1 <= value <= (1000 if kind == "heavy-tailed" else 100) for row in instance.rows for value in row
    )
    assert instance == random_instance(kind, 4, 12, 3) != random_instance(kind, 4, 12, 4)


def test_the_kinds_of_random_table_differ_in_how_far_agents_agree():
    def disagreement(kind):
        return max(max(c) / min(c) for c in zip(*random_instance(kind, 5, 30, 0).rows, strict=True))

    assert 1 == disagreement("identical") < disagreement("correlated") < 2 < disagreement("uniform")


def test_names_are_numbered_when_they_run_out():
    instance = random_instance("uniform", 21, 120, 0)
    assert (instance.agents[0], instance.agents[-1]) == ("Ann", "Ann 2")
    assert (instance.items[0], instance.items[100]) == ("Sofa", "Sofa 3")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("normal", 3, 9), "uniform, identical, correlated"),
        (("uniform", 0, 9), "agents must be from 1 to 100"),
        (("uniform", 3, 1001), "items must be from 1 to 1,000"),
    ],
)
def test_bad_random_tables_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        random_instance(*arguments, 0)
