"""Every option that a step offers is valid, and few are missing: both by brute force on the table."""

import pickle
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, permutations
from random import Random

import pytest

import mms
from mms.engine.algorithm import Variation
from mms.engine.choices import MOST_OPTIONS, Option
from mms.engine.matching import best_matching, graph_of, tied_matchings
from mms.engine.run import run_algorithm
from mms.engine.steps import Role
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.lemma import first_failure
from mms.lesson.narration import QUESTIONS
from tests.algorithms.released import digest
from tests.chosen_runs import NAMES, runs, varied
from tests.chosen_runs import worth as worth_in


def choices(*topics):
    """Each such choice: the run, the state before it, the step, and what items are worth to an agent."""
    found = [
        (run, before.state, step, partial(worth_in, run))
        for name in (*NAMES, "seeded-bags")
        for run in runs(name)
        for before, step in pairwise(run.steps)
        if step.choice and step.choice.topic in topics
    ]
    assert {step.choice.topic for _, _, step, _ in found if step.departs} == set(topics)
    return found


def assert_offers(step, valid, key=lambda option: option):
    offered = list(map(key, step.choice.options))
    assert len(set(offered)) == len(offered) == min(len(valid), MOST_OPTIONS)
    assert set(offered) <= set(valid)


def matchings(edges):
    """All the largest."""
    for size in range(len({agent for agent, _ in edges}), 0, -1):
        found = [
            m for m in combinations(sorted(edges), size) if len(dict(m)) == len({lot for _, lot in m}) == size
        ]
        if found:
            return found
    return [()]


@pytest.mark.parametrize("name", NAMES)
def test_the_guarantee_and_every_check_hold_under_random_choices(name):
    for run in runs(name):
        for row, holding, share in zip(
            run.instance.rows, run.steps[-1].state.holdings, run.shares, strict=True
        ):
            assert sum(row[item] for item in holding.first + holding.second) >= run.guarantee * share.upper
        assert first_failure(check_run(run)) is None, (run.instance.rows, run.choices)


@pytest.mark.parametrize("name", NAMES)
def test_a_runs_choices_replay_it_without_its_seed(name):
    for run in runs(name)[::3]:
        replay = Variation(tuple(run.choices.items()))
        assert varied(run, replay).steps == run.steps


def test_a_choice_changes_nothing_before_its_step():
    run = runs("three-quarters")[3]
    for number, step in enumerate(run.steps, start=1):
        if step.choice and (count := len(step.choice.options)) > 1:
            variation = run.variation.choosing(number, (step.choice.chosen + 1) % count)
            other = varied(run, variation)
            assert other.steps[: number - 1] == run.steps[: number - 1]
            assert other.steps[number - 1].choice.options == step.choice.options
            assert other.steps[number - 1].choice.chosen != step.choice.chosen


def test_choosing_again_drops_the_later_choices():
    variation = Variation(((2, 1), (5, 3), (9, 1)))
    assert variation.choosing(5, 2).choices == ((2, 1), (5, 2))
    assert variation.choosing(5, 0).choices == ((2, 1),)


def test_reductions_and_single_items_for_a_gap():
    for run, before, step, worth in choices("reduction", "gap"):
        agents = step.agents if step.kind == "refine-c2" else before.active
        valid = [
            Option((agent,), (items,))
            for agent in agents
            for items in combinations(step.pool, len(step.items))
            if worth(agent, items + before.holdings[agent].first) >= run.target
        ]
        assert_offers(step, valid)
        assert step.choice.options[step.choice.chosen] == (step.agents, (step.items,))


def test_merges():
    for _, _, step, worth in choices("merge"):
        valid = [
            pair for pair in combinations(step.pool, 2) if any(2 * worth(a, pair) >= 1 for a in step.among)
        ]
        assert_offers(step, valid, lambda option: option.lots[0])
        assert step.agents[0] in step.among and 2 * worth(step.agents[0], step.items) >= 1


def test_tied_matchings_are_all_the_best_ones():
    random, tied = Random(1), 0
    for _ in range(150):
        weights = {
            (a, (i,)): Fraction(random.randint(1, 2), 3)
            for a in range(4)
            for i in range(4)
            if random.random() < 0.6
        }
        totals = {m: sum(map(weights.get, m)) for m in matchings(weights)}
        graph = best_matching(graph_of(weights), lambda *edge, weights=weights: weights[edge])
        others = [
            option.pairs for option in tied_matchings(graph, lambda *edge, weights=weights: weights[edge])
        ]
        assert sorted([graph.matching, *others]) == [m for m in totals if totals[m] == max(totals.values())]
        tied += len(others) > 2
    assert tied > 5


def test_matchings():
    for _, _, step, worth in choices("matching"):
        if len(step.graph.edges) < 14:
            totals = {m: sum(worth(*edge) for edge in m) for m in matchings(step.graph.edges)}
            assert_offers(step, [Option.of(m) for m in totals if totals[m] == max(totals.values())])
        assert step.graph.matching == step.choice.options[step.choice.chosen].pairs


def test_items_that_complete_agents_of_c1():
    for _, _, step, _ in choices("completion"):
        edges = [edge for edge in step.graph.edges if edge[0] in step.agents]
        if step.kind == "reduce-hall":
            edges = [edge for edge in edges if edge[1] in step.graph.unreached_lots]
        if len(edges) < 20:
            assert_offers(step, list(map(Option.of, matchings(edges))))
        for agent, lot in step.choice.options[step.choice.chosen].pairs:
            assert step.state.holdings[agent].second == lot


def test_orders_follow_envy_and_are_kept_for_the_bags():
    kept = 0
    for run, _, step, worth in choices("order"):
        firsts = {agent: step.state.holdings[agent].first for agent in step.choice.default.agents}
        valid = [
            Option(order)
            for order in permutations(firsts)
            if all(worth(b, firsts[a]) <= worth(b, firsts[b]) for a, b in combinations(order, 2))
        ]
        assert_offers(step, valid)
        order = step.choice.options[step.choice.chosen].agents
        later = run.steps[run.steps.index(step) :]
        bag = next((s for s in later if s.kind in ("bag-open", "reduce-hall")), None)
        if step.departs and bag and bag.kind == "bag-open":
            queue = [claim.agent for claim in bag.claims if claim.agent in order]
            assert queue == [agent for agent in order if agent in queue]
            kept += len(queue) > 1
    assert kept > 2


def test_minimal_bags():
    listed = 0
    for _, before, step, worth in choices("minimal-bag"):

        def minimal(bag, claims=step.claims, worth=worth):
            taken = [
                any(worth(c.agent, b) >= c.need for c in claims)
                for b in (bag, *combinations(bag, len(bag) - 1))
            ]
            return taken[0] and not any(taken[1:])

        assert all(minimal(bag) and set(bag) <= set(before.free) for _, (bag,) in step.choice.options)
        if len(before.free) < 8:
            bags = (bag for size in range(1, 8) for bag in combinations(before.free, size))
            assert_offers(step, [Option(lots=(bag,)) for bag in bags if minimal(bag)])
            listed += 1
    assert listed > 10


def test_lenders():
    for _, before, step, worth in choices("lender"):
        worths = {a: worth(step.agents[0], before.holdings[a].first) for a in before.having(Role.SEMI)}
        assert_offers(step, [a for a in worths if worths[a] == max(worths.values())], lambda o: o.agents[1])
        assert step.lender == step.choice.options[step.choice.chosen].agents[1]


def test_a_plain_bag_is_enough_only_with_its_last_item_and_anyone_content_may_take_it():
    for run, before, step, worth in choices("filling"):
        for _, (bag,) in step.choice.options:
            assert set(bag) <= set(before.free)
            assert max(worth(a, bag[:-1]) for a in before.active) < run.target
            assert max(worth(a, bag) for a in before.active) >= run.target
    for run, before, step, worth in choices("taker"):
        assert_offers(step, [Option((a,)) for a in before.active if worth(a, step.items) >= run.target])


def test_every_deal_serves_everyone_and_a_surplus_may_go_to_any_other_bundle():
    for _, _, step, worth in choices("deal"):
        for option in step.choice.options:
            assert len(set(option.lots)) == len(step.agents)
            assert all(worth(a, step.layout.bundles[slot]) >= Fraction(4, 5) for a, (slot,) in option.pairs)
    for run, _, step, _ in choices("surplus"):
        for option in range(len(step.choice.options)):
            variation = run.variation.choosing(run.steps.index(step) + 1, option)
            other = varied(run, variation)
            assert not other.short and first_failure(check_run(other)) is None


def test_whoever_accepts_a_set_of_positions_may_take_it():
    for run, before, step, _ in choices("acceptor"):
        rows = [sorted(row, reverse=True) for row in run.instance.rows]
        able = [a for a in before.active if sum(rows[a][p] for p in step.chosen) >= step.needs[a]]
        assert_offers(step, [Option((agent,)) for agent in able])


def test_every_topic_is_reached():
    assert choices(*QUESTIONS)


def test_a_seed_takes_each_option_about_as_often():
    run = mms.solve([[8, 3, 4], [5, 6, 1]])
    taken = Counter(varied(run, Variation(seed=seed)).steps[1].choice.chosen for seed in range(300))
    assert len(taken) == len(run.steps[1].choice.options) == 3
    assert min(taken.values()) > 75


def test_options_keep_their_numbers_since_links_hold_them():
    listed = [
        step.choice.options for name in NAMES for run in runs(name)[:8] for step in run.steps if step.choice
    ]
    assert digest(listed) == "852bbf64ef"


def test_a_run_can_be_sent_to_another_process_with_its_options():
    run = runs("three-quarters")[2]
    copy = pickle.loads(pickle.dumps(run))
    assert [s.choice and s.choice.options for s in copy.steps] == [
        s.choice and s.choice.options for s in run.steps
    ]


def test_choices_do_not_change_which_bounds_are_used():
    instance, shares = planted(4, 3)
    bounds = tuple(mms.Share(Fraction(100), Fraction(400), share.partition) for share in shares)
    run = run_algorithm(instance, ALGORITHMS["three-quarters"], bounds, (), Variation(seed=1))
    replay = run_algorithm(
        instance, ALGORITHMS["three-quarters"], bounds, (), Variation(tuple(run.choices.items()))
    )
    assert (run.basis, replay.basis, replay.steps) == ("lower", "lower", run.steps) and run.choices
