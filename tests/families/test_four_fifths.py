"""The 4/5 algorithm: every case of Appendix A, against planted or brute-force shares."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import chain, pairwise, permutations

import pytest

from mms.engine.moment import Moment, moments
from mms.engine.run import run_algorithm
from mms.engine.units import in_percent
from mms.errors import InputError
from mms.families.four_agents.layout import LayoutStep
from mms.families.registry import ALGORITHMS, choose
from mms.lesson.narration import ask, tell
from mms.model.instance import Instance
from mms.samples import samples
from mms.shares import Share, all_shares
from mms.web.lesson import make_lesson
from tests.parts import SCRIPTS
from tests.shares.rows import brute_force

FOUR_FIFTHS = ALGORITHMS["four-fifths"]
NAMES = ["Ann", "Benito", "Cleo", "Devika"]

RECUTS = ("keep-three", "move-surplus", "pool-surplus", "swap-small", "swap-item", "own-split")
CASES = {
    *(("recut", kind) for kind in RECUTS),
    ("accept", "deal"),
    ("case-1", "keep-three"),
    ("case-1", "pool-surplus"),
    ("case-2", "hand-over"),
    ("three", "move-surplus"),
    ("three", "deal"),
    *(("fewer", kind) for kind in ("deal", "halve", "choose", "take-rest")),
    ("shares", "set-aside"),
}

RARE = [
    ([34, 66, 27, 77, 23, 60, 72, 28, 13], (0, 1), (3, 4), (2, 5, 8), (6, 7)),
    ([75, 3, 22, 65, 79, 22, 35, 78, 21], (2, 7), (3, 6), (4, 8), (0, 1, 5)),
    ([39, 3, 32, 42, 58, 44, 61, 56, 65], (5, 7), (3, 4), (1, 2, 8), (0, 6)),
    ([39, 3, 32, 42, 58, 44, 61, 56, 65], (5, 7), (3, 4), (1, 2, 8), (0, 6)),
]
"""Rows with their partitions, for the last case of Lemma A.5, which random tables seldom reach."""


def planted_agent(rng, items, largest=79):
    """Four bundles of 100 points, so that the share is 100. Large items make the rare cases likelier."""
    sizes = [2] * 4
    for _ in range(items - 8):
        sizes[rng.randrange(4)] += 1
    order, row, partition = rng.sample(range(items), items), [0] * items, []
    for size in sizes:
        bundle, order = order[:size], order[size:]
        first = rng.randint(rng.choice([35, 60]), largest)
        cuts = [0, first, *sorted(rng.randint(first, 100) for _ in range(size - 2)), 100]
        for item, (low, high) in zip(bundle, pairwise(cuts), strict=True):
            row[item] = high - low
        partition.append(tuple(sorted(bundle)))
    return row, Share(Fraction(100), Fraction(100), tuple(partition))


def run_planted(agents):
    rows, shares = zip(*agents, strict=True)
    items = [f"Item{item}" for item in range(len(rows[0]))]
    return run_algorithm(Instance.from_rows(rows, NAMES, items), FOUR_FIFTHS, shares)


def planted(row, *partition):
    assert {sum(row[item] for item in bundle) for bundle in partition} == {100}
    return row, Share(Fraction(100), Fraction(100), partition)


def relabelled(agent, places):
    """The agent with their value for each item moved to the item `places[item]`."""
    row, share = agent
    partition = tuple(tuple(sorted(places[item] for item in bundle)) for bundle in share.partition)
    return [row[item] for item in sorted(places, key=places.get)], replace(share, partition=partition)


def rival(rng, items, wanted):
    """A planted agent whose best items are the wanted ones."""
    row, _ = agent = planted_agent(rng, items)
    ranked = sorted(range(items), key=lambda item: -row[item])
    return relabelled(
        agent, dict(zip(ranked, sorted(range(items), key=lambda i: i not in wanted), strict=True))
    )


def shuffled_within(rng, agent, bundles):
    pairs = (zip(bundle, rng.sample(bundle, len(bundle)), strict=True) for bundle in bundles)
    return relabelled(agent, dict(chain.from_iterable(pairs)))


@cache
def runs():
    rng = random.Random(0)
    found = []
    for trial in range(900):
        items = rng.randint(9, 14)
        agents = [planted_agent(rng, items, 79 if trial % 4 else rng.choice([79, 85, 99])) for _ in NAMES]
        found.append(run := run_planted(agents))
        # Again, with the last two agents after the same one of the bundles that they were offered.
        if survey := next((step for step in run.steps if step.kind == "survey"), None):
            wanted = rng.choice(survey.layout.bundles)
            found.append(run_planted([*agents[:2], rival(rng, items, wanted), rival(rng, items, wanted)]))
    # Case 2 is rare in random tables, so it is reached by varying the sample.
    sample = samples()["four-fifths"].instance
    agents = list(zip(sample.rows, all_shares(sample), strict=True))
    clash = next(step for step in run_planted(agents).steps if step.kind == "clash-case-2")
    for _ in range(15):
        rivals = [shuffled_within(rng, agent, clash.layout.bundles) for agent in agents[2:]]
        found.append(run_planted([*agents[:2], *rivals]))
    return [*found, run_planted([planted(*agent) for agent in RARE])]


def cases(run):
    return {(step.phase, step.kind) for step in run.steps}


@cache
def small_runs():
    """Uneven tables with zeros, ties and fractions, whose partitions need scaling."""
    rng = random.Random(1)
    found = []
    for trial in range(160):
        items = rng.randint(1, 7) if trial % 2 else rng.randint(8, 10)
        values = rng.choice([(0, 0, 1, 2, 9), (2, 3), (4, 5, 6, 7), (Fraction(1, 2), Fraction(2, 3), 1)])
        rows = [[rng.choice(values) for _ in range(items)] for _ in NAMES]
        instance = Instance.from_rows(rows, NAMES, [f"Item{item}" for item in range(items)])
        found.append(run_algorithm(instance, FOUR_FIFTHS, all_shares(instance)))
    return found


def test_every_case_is_reached():
    assert set().union(*map(cases, runs() + small_runs())) >= CASES


def test_everyone_gets_four_fifths_of_a_planted_share():
    assert min(min(run.values_before_leftovers) for run in runs()) == 80


def test_everyone_gets_four_fifths_of_a_brute_force_share():
    for run in small_runs():
        for row, value in zip(run.instance.rows, run.values_before_leftovers, strict=True):
            assert 5 * value >= 4 * Fraction(brute_force([int(6 * v) for v in row], 4), 6)


def test_scaling_never_raises_a_value_and_makes_each_total_four():
    lowered = 0
    for run in small_runs():
        for step in (step for step in run.steps if step.kind == "scale-values"):
            for scaled, row, unit in zip(step.layout.valuations, run.instance.rows, run.units, strict=True):
                assert sum(scaled.values) == 4
                assert all(new * unit <= old for new, old in zip(scaled.values, row, strict=True))
                lowered += sum(row) > 4 * unit
    assert lowered


def test_a_recut_satisfies_its_agent_three_times_and_leaves_one_bundle_alone():
    for run in runs():
        for phase, agent in (("recut", 1), ("case-1", 0)):
            if steps := [step for step in run.steps if step.phase == phase]:
                before, after, left_out = steps[0].layout, steps[-1].layout, steps[-1].layout.left_out
                assert after.bundles[left_out] == before.bundles[left_out]
                assert sorted(sum(after.bundles, ())) == list(range(len(run.instance.items)))
                rest = after.bundles[:left_out] + after.bundles[left_out + 1 :]
                assert min(run.instance.value(agent, bundle) for bundle in rest) >= 80


def test_overstated_shares_fall_back_to_the_lower_bounds():
    rng = random.Random(2)
    bases = set()
    for exact in rng.sample(runs(), 250) + small_runs():
        slack = [rng.choice([0, Fraction(1, 100), Fraction(1, 4), 3]) for _ in NAMES]
        shares = tuple(
            replace(s, upper=s.upper + k * (s.upper or 1)) for s, k in zip(exact.shares, slack, strict=True)
        )
        run = run_algorithm(exact.instance, FOUR_FIFTHS, shares)
        assert not run.short
        assert all(tell(moment).caption for moment in moments(run))
        bases.add(run.basis)
    assert bases >= {"upper", "lower"}


@pytest.mark.parametrize("agents", [1, 3, 5])
def test_other_numbers_of_agents_are_refused(agents):
    with pytest.raises(InputError, match=f"exactly four agents, not {agents}"):
        choose(Instance.from_rows([[1, 2, 3]] * agents), "four-fifths")


@pytest.mark.parametrize("case", sorted(CASES))
def test_each_case_makes_a_lesson(case):
    run = next(run for run in runs() + small_runs() if case in cases(run))
    beats = make_lesson(run).beats
    assert [beat.kind for beat in beats if not beat.asking] == [step.kind for step in run.steps]
    for beat in beats:
        assert beat.words.line in SCRIPTS["four-fifths"].pseudocode
        assert beat.phase in SCRIPTS["four-fifths"].phases


def test_words_fit_and_questions_have_an_answer():
    for run in runs()[:300] + runs()[-20:] + small_runs():
        for moment in moments(run):
            if isinstance(moment.step, LayoutStep):
                words, question = tell(moment), ask(moment)
                assert len(in_percent(words.caption)) <= 230, words.caption
                assert len(in_percent(words.why)) <= 220, words.why
                assert not (question and question.answers) or "right" in {a.verdict for a in question.answers}


def test_a_question_accepts_every_bundle_that_works():
    counts = set()
    for run in runs():
        for index, step in enumerate(run.steps):
            if (step.phase, step.kind) == ("three", "deal"):
                bundles = [bundle for bundle in step.layout.bundles if bundle]
                right = {
                    f"Bundle {'ABCD'[step.layout.bundles.index(order[0])]}"
                    for order in permutations(bundles)
                    if min(map(run.instance.value, step.agents, order)) >= 80
                }
                assert {a.label for a in ask(Moment(run, index)).answers if a.verdict != "wrong"} == right
                counts.add(len(right))
    assert counts >= {1, 2}


@pytest.mark.parametrize("name", ["four-fifths", "two-recuts", "three-of-four"])
def test_samples_show_what_they_claim(name):
    sample = samples()[name]
    run = run_algorithm(sample.instance, ALGORITHMS[sample.algorithm], all_shares(sample.instance))
    assert sample.shows
    assert {step.kind for step in run.steps} >= set(sample.shows)
