from mms.api import solve
from mms.lab.difference import first_difference
from mms.samples import samples

FOUR = samples()["three-clusters"].instance


def table(**edits):
    """The sample as a dict of dicts, with some agents' cells replaced."""
    rows = {a: dict(zip(FOUR.items, row, strict=True)) for a, row in zip(FOUR.agents, FOUR.rows, strict=True)}
    return {agent: rows.get(agent, {}) | edits.get(agent, {}) for agent in rows | edits}


def parting(new, old=FOUR, skip=()):
    """The kind and phase of the new run's first different step."""
    run = solve(new, skip=skip)
    index = first_difference(solve(old), run)
    return None if index is None else (run.steps[index].kind, run.steps[index].phase)


def test_the_same_table_makes_no_difference():
    assert parting(table()) is None


def test_values_that_change_no_decision_make_none():
    assert parting(table(Ann={item: 3 * value for item, value in table()["Ann"].items()})) is None
    assert parting(table(Dev={"Sofa": 21, "Lamp": 19})) is None


def test_a_new_reduction_is_the_first_difference():
    assert parting(table(Ann={"Sofa": 90})) == ("reduce-single", "reduce")


def test_the_same_kind_of_step_with_other_items_differs():
    assert parting(table(Ben={"Lamp": 20, "Clock": 26})) == ("merge", "c2")


def test_a_switch_differs_where_its_rule_acts():
    assert parting(FOUR, skip=["merge"]) == ("empty", "c2")
    assert parting(FOUR, skip=["lending"]) == ("cluster-c3", "c3")
    assert parting(FOUR, skip=["priority"]) == ("bag-open", "bag")


def test_an_item_that_shifts_every_index_matters_only_once_it_is_given():
    padded = {agent: {"Dust": 0} | row for agent, row in table().items()}
    assert parting(padded) == ("leftovers", "result")
    assert parting(FOUR, old=padded) == ("leftovers", "result")


def test_an_added_agent_matters_only_once_they_are_picked():
    old = {"Ann": {"Piano": 9, "Rug": 1, "Lamp": 1}, "Ben": {"Piano": 1, "Rug": 9, "Lamp": 1}}
    old_run, new_run = solve(old), solve(old | {"Cleo": {"Piano": 1, "Rug": 1, "Lamp": 9}})
    assert new_run.steps[first_difference(old_run, new_run)].agents == (2,)
    assert first_difference(old_run, new_run) == first_difference(new_run, old_run) == 3


def test_renaming_makes_no_difference_but_swapping_names_does():
    assert parting({agent.replace("Ann", "Anna"): row for agent, row in table().items()}) is None
    swapped = dict(zip(["Ben", "Ann", "Cleo", "Dev"], table().values(), strict=True))
    assert parting(swapped) == ("filter", "c1")
