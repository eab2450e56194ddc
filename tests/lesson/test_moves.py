"""The judge of moves, against brute force on the table itself, and the runs that go on from a move."""

from collections import Counter
from functools import cache
from itertools import combinations, permutations, product
from random import Random

import pytest

import mms
from mms.engine.choices import Option
from mms.engine.moment import Moment, moments
from mms.engine.run import run_algorithm
from mms.engine.steps import Role
from mms.engine.units import in_percent, in_raw
from mms.errors import InputError
from mms.families.clustering.algorithm import RULES
from mms.families.registry import ALGORITHMS
from mms.lab.planting import planted
from mms.lesson.explained import check_run
from mms.lesson.judging import held_moves, judge, pose, tidied
from mms.lesson.moves import NOBODY, Move
from mms.samples import samples
from tests.chosen_runs import tables, varied
from tests.sample_runs import sample_run


@cache
def posed():
    """Each question that is answered on the table, in small runs with and without their rules."""
    runs = [
        sample_run(name)
        for name in ("every-phase", "refining-c1", "three-reductions", "two-clusters", "half", "small-items")
    ]
    for seed, (instance, shares) in enumerate(tables()[:60:3]):
        name = ("three-quarters", "two-thirds", "three-quarters", "half")[seed % 4]
        runs.append(run_algorithm(instance, ALGORITHMS[name], shares))
    for seed, rule in enumerate(RULES):
        instance, shares = planted(4, seed)
        runs.append(run_algorithm(instance, ALGORITHMS["three-quarters"], shares, [rule]))
    found = ((m, pose(m)) for run in runs for m in moments(run))
    return [(m, puzzle) for m, puzzle in found if puzzle and puzzle.question.picking != "label"]


def subsets(things, most=99):
    return [few for count in range(min(most, len(things)) + 1) for few in combinations(things, count)]


def matchings(edges):
    """Every set of edges that share no agent and no lot."""
    ways = [[None, *(edge for edge in edges if edge[0] == agent)] for agent in sorted({a for a, _ in edges})]
    found = (tuple(filter(None, way)) for way in product(*ways))
    return [pairs for pairs in found if len({lot for _, lot in pairs}) == len(pairs)]


def best(scores):
    top = max(scores.values())
    return {cells(pairs) for pairs, score in scores.items() if score == top}


def cells(pairs):
    return Move(tuple(a for a, lot in pairs for _ in lot), tuple(item for _, lot in pairs for item in lot))


class Rules:
    """What is allowed before a step, from the table and from who holds what, and never from its outcome."""

    def __init__(self, m):
        self.m, self.run, self.state = m, m.run, m.before
        self.heavy, self.free, self.waiting = m.state.heavy, m.before.free, m.before.having(Role.WAITING)
        self.singles = [item for item in self.free if not any(item in lot for lot in self.state.merged)]
        self.worth = cache(
            lambda agent, items: sum(m.run.instance.rows[agent][i] for i in items) / m.run.units[agent]
        )

    def gap(self, agent):
        return self.run.target - self.worth(agent, self.state.holdings[agent].first)

    def small(self, agents):
        return [item for item in self.singles if all(self.worth(a, (item,)) < self.heavy for a in agents)]

    def edges(self):
        lots = [*((item,) for item in self.singles), *self.state.merged]
        return [(a, lot) for a in self.waiting for lot in lots if self.worth(a, lot) >= self.heavy]

    def uncontested(self, edges):
        """The largest group who can each have a lot that nobody else wants, and all such lots."""
        closed = (
            p for p in matchings(edges) if all(a in dict(p) for a, lot in edges if lot in dict(p).values())
        )
        group = dict(max(closed, key=len))
        return tuple(group), {lot for _, lot in edges} - {lot for a, lot in edges if a not in group}

    def reductions(self):
        agents, skipped = self.state.active, self.run.skipped
        pools = [(self.free, 1)] if "reduce-single" not in skipped else []
        if self.run.algorithm == "three-quarters" and "reduce-pair" not in skipped:
            pools.append((self.small(agents), 2))
        for pool, count in pools:
            if found := self.reaching(agents, pool, count, lambda _: self.run.target):
                return found
        return {NOBODY}

    def reaching(self, agents, pool, count, need):
        return {
            Move((a,), few)
            for a in agents
            for few in combinations(pool, count)
            if self.worth(a, few) >= need(a)
        }

    def best_matchings(self):
        scores = {p: (len(p), sum(self.worth(*edge) for edge in p)) for p in matchings(self.edges())}
        return best(scores)

    def serving(self):
        order = self.m.step.among
        edges = [(m.agents[0], m.items) for m in self.reaching(order, self.small(self.waiting), 1, self.gap)]
        group, lots = self.uncontested(edges)
        if group and "reduce-hall" not in self.run.skipped:
            return {cells(p) for p in matchings([e for e in edges if e[1] in lots]) if len(p) == len(group)}
        scores = {p: (len(p), [a in dict(p) for a in order]) for p in matchings(edges)}
        return best(scores)

    def fillers(self):
        if self.m.step.phase != "refine-c2":
            return self.reaching(self.state.having(Role.C1), self.small(self.waiting), 1, self.gap) or {
                NOBODY
            }
        each = (self.reaching([agent], self.m.step.pool, 1, self.gap) for agent in self.m.step.among)
        return next(filter(None, each), {NOBODY})

    def merges(self):
        sure, _ = self.uncontested(self.edges())
        agents = [agent for agent in self.waiting if agent not in sure]
        return self.reaching(agents, self.small(self.waiting), 2, lambda _: self.heavy) or {NOBODY}

    def orders(self):
        first = {agent: self.state.holdings[agent].first for agent in self.m.step.agents}
        return {
            Move(order)
            for order in permutations(first)
            if all(self.worth(b, first[a]) <= self.worth(b, first[b]) for a, b in combinations(order, 2))
        }

    def borrowers(self):
        loans = dict(self.m.step.graph.matching)
        return {
            Move(tuple(sorted({a for a, lot in self.edges() if a not in loans and lot in loans.values()})))
        }

    def accepting(self, bag):
        return [claim.agent for claim in self.m.step.claims if self.worth(claim.agent, bag) >= claim.need]

    def is_bag(self, bag):
        if not set(bag) <= set(self.free) or not self.accepting(bag):
            return False
        if self.m.step.kind == "bag-add":
            return any(not self.accepting(rest) for rest in combinations(bag, len(bag) - 1))
        minimal = not any(map(self.accepting, subsets(bag, len(bag) - 1)))
        from_left = bag == self.free[: len(bag)] and not self.accepting(bag[:-1])
        return from_left if "minimal-bag" in self.run.skipped else minimal

    def allowed(self, question, tried):
        takers = None if self.m.step.kind == "bag-take" else 1
        return {
            ("Reductions", "row"): self.reductions,
            ("Matching", "pairs"): self.best_matchings,
            ("Uncontested items", "items"): lambda: {
                Move(items=tuple(sorted(sum(self.uncontested(self.edges())[1], ()))))
            },
            ("Clusters", "agents"): lambda: {Move(self.uncontested(self.edges())[0])},
            ("Envy order", "order"): self.orders,
            ("Filling a gap", "row"): self.fillers,
            ("Filling a gap", "pairs"): self.serving,
            ("Merging", "row"): self.merges,
            ("Loans", "agents"): self.borrowers,
            ("Making a bag", "items"): lambda: {move for move in tried if self.is_bag(move.items)},
            ("Claiming a bag", "agent"): lambda: {
                Move((a,)) for a in self.accepting(self.m.step.items)[:takers]
            },
        }[question.skill, question.picking]()


def tries(m, puzzle, random):
    """Moves of the right shape over the whole table, taken or not: all of them where they are few."""
    agents, items = range(len(m.units)), range(len(m.run.instance.items))
    picking, answer = puzzle.question.picking, puzzle.answer
    if picking in ("agent", "agents"):
        moves = [Move(few) for few in subsets(agents)]
    elif picking == "order":
        moves = [Move(answer.agents[1:]), *map(Move, permutations(answer.agents))]
    elif picking == "row":
        moves = [Move((a,), few) for a in agents for few in subsets(items, 2)[1:]]
    elif picking == "pairs":
        stray = (random.choice(agents), (random.choice(items),))
        edges = sorted({*m.step.graph.edges, stray} if not m.before.merged else m.step.graph.edges)
        moves = [cells(pairs) for pairs in subsets(edges[:12], len(answer.agents) + 1)]
    else:
        pool = [*m.before.free, random.choice(items)]
        moves = [Move(items=tuple(set(answer.items) ^ {item})) for item in pool]
        moves += [
            Move(items=tuple(random.sample(pool, min(random.randint(1, 5), len(pool))))) for _ in range(40)
        ]
        if puzzle.question.merged:
            moves = [
                move for move in moves if all(len(set(lot) & set(move.items)) != 1 for lot in m.before.merged)
            ]
    return {
        tidied(puzzle.question, move) for move in (answer, NOBODY, *random.sample(moves, min(len(moves), 40)))
    }


@cache
def judged():
    random, found = Random(0), []
    for m, puzzle in posed():
        tried = tries(m, puzzle, random)
        allowed = {tidied(puzzle.question, move) for move in Rules(m).allowed(puzzle.question, tried)}
        some = random.sample(sorted(allowed, key=repr), min(len(allowed), 20))
        found.append(
            (m, puzzle, allowed, {move: judge(m, move) for move in sorted({*tried, *some}, key=repr)})
        )
    return found


def where(m, move):
    return f"{m.run.algorithm} without {m.run.skipped}, step {m.index + 1}, {move}: {m.run.instance.rows}"


def test_the_judge_allows_just_what_brute_force_does():
    seen = Counter()
    for m, puzzle, allowed, verdicts in judged():
        assert tidied(puzzle.question, puzzle.answer) in allowed, where(m, puzzle.answer)
        for move, verdict in verdicts.items():
            assert verdict.allowed == (move in allowed), (verdict.text, where(m, move))
            assert verdict.text.endswith(".")
            seen[puzzle.question.skill, puzzle.question.picking, verdict.allowed] += 1
    assert len(seen) == 22 and min(seen.values()) >= 5


def test_the_run_goes_on_from_an_allowed_move_and_every_check_still_holds():
    taken = Counter()
    for m, puzzle, _, verdicts in judged():
        picks = {verdict.pick: move for move, verdict in verdicts.items() if verdict.pick is not None}
        for pick in sorted(picks, key=str)[-1:]:
            if taken[key := (m.step.choice.topic, type(pick))] >= 6:
                continue
            taken[key] += 1
            run = varied(m.run, m.run.variation.choosing(m.index + 1, pick))
            after = moments(run)[m.index]
            assert [step.state for step in run.steps[: m.index]] == [
                step.state for step in m.run.steps[: m.index]
            ]
            made = pose(after).answer if pose(after) else Move(items=after.step.items)
            assert tidied(puzzle.question, made) == picks[pick], where(m, picks[pick])
            assert run.choices == {m.index + 1: pick}
            assert run.skipped or not (run.short or any(check.status == "fails" for check in check_run(run)))
    assert {topic for topic, kind in taken if kind is str} >= {"merge", "minimal-bag", "filling"}
    assert {topic for topic, _ in taken} >= {"reduction", "matching", "order", "taker", "completion"}


def test_a_run_refuses_the_code_of_a_move_that_is_not_allowed():
    refused = Counter()
    for m, puzzle, _, verdicts in judged():
        picking = puzzle.question.picking
        wrong = [move for move, verdict in verdicts.items() if not verdict.allowed]
        if not m.step.choice or m.before.merged or refused[m.step.choice.topic] >= 12:
            continue
        for move in wrong[:: len(wrong) // 3 + 1]:
            lots = (
                [(item,) for item in move.items] if picking == "pairs" else [move.items] if move.items else []
            )
            refused[m.step.choice.topic] += 1
            with pytest.raises(InputError, match="does not allow the move"):
                varied(m.run, m.run.variation.choosing(m.index + 1, Option(move.agents, tuple(lots)).code))
    assert len(refused) >= 7


def test_orders_and_matchings_beyond_the_list_are_taken():
    run = mms.solve([[60] * 5 + [10] * 20] * 5)
    for m in moments(run):
        if m.step.kind in ("match", "envy-order"):
            move = Move((4, 2, 0, 3, 1), (0, 1, 2, 3, 4))
            pick = judge(m, move).pick
            step = mms.solve(run.instance, choose={m.index + 1: pick}).steps[m.index]
            assert isinstance(pick, str)
            assert step.agents == move.agents or dict(step.graph.matching)[4] == (0,)


def test_a_wrong_move_is_explained_with_its_numbers():
    m = moments(
        mms.solve(
            mms.Instance.from_rows([[90, 60, 50], [100, 60, 40]], ["Ann", "Ben"], ["Car", "Rug", "Pen"])
        )
    )[1]
    text = judge(m, Move((1,), (1,))).text
    assert in_percent(text) == "Too little: Rug is worth 60% to Ben, who needs 75%."
    assert in_raw(judge(m, NOBODY).text) == "Someone can: Car is worth 90 to Ann, who needs 67.5."
    with pytest.raises(InputError, match="names item 3, but they count from 0 to 2"):
        judge(m, Move((0,), (3,)))
    with pytest.raises(InputError, match="Step 1 has no question"):
        judge(m.at(0), NOBODY)


def test_the_moves_that_a_file_holds_are_complete_only_if_they_are():
    complete = Counter()
    for m, _, allowed, _ in judged()[::7]:
        held = held_moves(m)
        complete[held.complete] += 1
        assert not held.complete or allowed <= {one.move for one in held.moves if one.verdict.allowed}
    assert complete[True] > complete[False] > 0


def test_a_question_reads_the_same_whatever_its_answer():
    """Wherever "nobody" is on offer, the same words in the same phase also come with another answer."""
    answers = {}
    for m, puzzle in posed():
        question = puzzle.question
        if m.run.algorithm == "three-quarters" and not m.run.skipped and not question.merged:
            key = question.prompt, question.rule, question.phase or m.step.phase
            answers.setdefault(key, set()).add((m.step.kind, puzzle.answer == NOBODY))
    assert all(any(not nobody for _, nobody in found) for found in answers.values())
    kinds = [{kind for kind, _ in found} for found in answers.values()]
    for alike in (
        {"reduce-single", "reduce-pair", "irreducible"},
        {"completions", "empty"},
        {"reduce-hall", "refine-c1"},
    ):
        assert alike in kinds


@pytest.mark.parametrize(
    "name", [name for name, sample in samples().items() if sample.algorithm not in (None, "three-quarters")]
)
def test_every_algorithm_allows_its_own_answers_and_speaks_of_no_ring(name):
    puzzles = [(m, puzzle) for m in moments(sample_run(name)) if (puzzle := pose(m))]
    for m, puzzle in puzzles:
        verdict = judge(m, puzzle.answer)
        assert verdict.allowed and verdict.pick is None
        assert not judge(m, Move(label="Something else")).allowed or puzzle.answer == NOBODY
        assert "ringed" not in f"{puzzle.question.prompt} {puzzle.question.rule}".lower()


def test_naming_a_merged_pair_by_one_of_its_items_is_the_runs_own_move():
    run = mms.solve([[1, 1, 1]], seed=3)
    m = Moment(run, [step.kind for step in run.steps].index("match", 5))
    verdict = judge(m, Move((0,), m.before.merged[0][:1]))
    assert verdict.allowed and verdict.pick is None
