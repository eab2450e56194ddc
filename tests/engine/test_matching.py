"""Matchings and alternating paths, against exhaustive search."""

from fractions import Fraction
from itertools import combinations
from random import Random

from mms.engine.matching import best_matching, graph_of, grow_matching
from mms.engine.reductions import first_pair


def graphs():
    random = Random(1)
    for _ in range(150):
        pairs = [(agent, (item,)) for agent in range(4) for item in range(4) if random.random() < 0.4]
        yield {
            pair: Fraction(random.randint(1, 3), 3) + Fraction(random.randint(0, 1), 10**30) for pair in pairs
        }


def largest_matchings(edges):
    for size in range(4, -1, -1):
        found = [
            chosen
            for chosen in combinations(sorted(edges), size)
            if len(dict(chosen)) == len({lot for _, lot in chosen}) == size
        ]
        if found:
            return found
    raise AssertionError("The empty matching is always there.")


def matched(weights):
    return best_matching(graph_of(weights), lambda agent, lot: weights[agent, lot])


def test_the_matching_is_the_heaviest_of_the_largest():
    for weights in graphs():
        matching, rivals = matched(weights).matching, largest_matchings(weights)
        assert matching in rivals
        assert sum(map(weights.get, matching)) == max(sum(map(weights.get, rival)) for rival in rivals)


def test_alternating_paths_reach_the_agents_whom_some_largest_matching_leaves_out():
    for weights in graphs():
        graph = matched(weights)
        avoidable = {a for a in graph.agents for m in largest_matchings(weights) if a not in dict(m)}
        assert set(graph.reached) == avoidable
        assert set(graph.unreached_lots) == set(graph.lots) - {lot for a, lot in weights if a in avoidable}


def test_growing_a_matching_keeps_it_largest():
    for weights in graphs():
        if any(lot == (3,) for _, lot in weights):
            old = matched({edge: weight for edge, weight in weights.items() if edge[1] != (3,)})
            assert grow_matching(graph_of(weights), old.matching, (3,)).matching in largest_matchings(weights)


def test_ties_give_the_lowest_agent_the_lowest_lot():
    weights = {(agent, (item,)): 1 for agent in range(3) for item in range(2)}
    assert matched(weights).matching == ((0, (0,)), (1, (1,)))


def test_the_first_pair_is_the_first_in_dictionary_order():
    random = Random(2)
    for _ in range(500):
        points, bar = [random.randint(0, 6) for _ in range(7)], random.randint(1, 12)
        items = sorted(random.sample(range(7), random.randint(0, 7)))
        enough = (pair for pair in combinations(items, 2) if points[pair[0]] + points[pair[1]] >= bar)
        assert first_pair(points, items, bar) == next(enough, None)
