"""Words and questions, over the samples and over planted and awkward tables."""

import re
from fractions import Fraction
from functools import cache

import pytest

import mms
from mms.algorithms.clustering import RULES
from mms.algorithms.registry import ALGORITHMS
from mms.algorithms.run import run_algorithm
from mms.lab.planting import planted
from mms.model.numbers import percent_text
from mms.samples import samples
from mms.story.account import account
from mms.story.common import promise
from mms.story.course import SECTIONS
from mms.story.moment import Moment
from mms.story.narration import SCRIPTS, ask, captions, tell
from mms.story.units import in_percent, in_raw

ADDITIVE = ("three-quarters", "two-thirds", "half", "bag-filling")


@cache
def runs():
    found = [mms.solve(s.instance, s.algorithm, skip=s.skip) for s in samples().values()]
    for seed in range(45):
        instance, shares = planted(1 + seed % 7, seed, noise=seed % 3)
        found += [run_algorithm(instance, ALGORITHMS[name], shares) for name in ADDITIVE]
        found.append(run_algorithm(instance, ALGORITHMS["three-quarters"], shares, RULES[seed % 9 :: 4]))
    awkward = (
        [[0]],
        [[1]],
        [[0, 0], [0, 0]],
        [[1, 2], [2, 1], [1, 1]],
        [[1] * 12] * 2,
        [[9, 0, 0], [1, 1, 1]],
    )
    return found + [mms.solve(rows, name) for rows in awkward for name in ADDITIVE]


def moments(run):
    return [Moment(run, index) for index in range(len(run.steps))]


def test_every_step_has_whole_sentences_a_reference_and_a_line_of_pseudocode():
    told = set()
    for run in runs():
        for moment in moments(run):
            words = tell(moment)
            told.add(moment.step.kind)
            assert words.reference and words.line in SCRIPTS[run.algorithm].pseudocode
            assert moment.step.phase in SCRIPTS[run.algorithm].phases
            for text in (read(part) for read in (in_percent, in_raw) for part in (words.caption, words.why)):
                assert re.fullmatch(r"[^a-z\s][^\x00-\x1f]*\.", text), text
                assert not re.search(
                    r" None[ .,](?!was)|Fraction|  | [,.]|\b1 (items|agents|bundles)\b", text
                ), text
    assert told >= {kind for name in ADDITIVE for kind in SCRIPTS[name].tellers}


def test_a_caption_has_this_tables_names_and_numbers():
    run = mms.solve({"Ann": {"piano": 8, "rug": 3, "lamp": 7}, "Ben": {"piano": 5, "rug": 6, "lamp": 1}})
    assert captions(run)[1].startswith("Ann values piano alone at 100% of their share.")
    assert in_raw(tell(Moment(run, 1)).caption).startswith(
        "Ann values piano alone at 8 against a share of 8."
    )


def test_a_percentage_is_never_rounded_up_to_a_threshold():
    assert percent_text(Fraction(3, 4)) == "75%"
    assert percent_text(Fraction(3, 4) - Fraction(1, 10**9)) == "74.9%"


def test_a_question_accepts_what_the_run_did():
    asked = set()
    for run in (run for run in runs() if run.algorithm in ADDITIVE):
        for moment in moments(run):
            if question := ask(moment):
                asked.add(moment.step.kind)
                assert moment.name(moment.step.agents[0]) in [question.options[p] for p in question.right]
    assert asked >= set(SCRIPTS["three-quarters"].askers)


def test_an_account_tells_of_every_bag_that_an_agent_could_have_claimed():
    passed_over = 0
    for run in (run for run in runs() if run.algorithm == "three-quarters" and not run.skipped):
        for agent in range(len(run.shares)):
            story = dict(account(moments(run), agent))
            for index, step in enumerate(run.steps):
                given = step.kind in ("bag-c1", "bag-c2", "bag-semi", "bag-free", "bag-borrow")
                if (
                    given
                    and agent not in step.agents
                    and any(c.agent == agent and c.met for c in step.claims)
                ):
                    passed_over += 1
                    assert run.instance.agents[step.agents[0]] in story[index]
    assert passed_over > 10


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.title)
def test_each_section_of_the_course_has_its_step(section):
    run = mms.solve(samples()[section.sample].instance, section.algorithm)
    assert section.kind in {step.kind for step in run.steps}


@pytest.mark.parametrize(
    ("lower", "upper", "said"),
    [
        (100, 100, "Every share is proven"),
        (100, 101, "the full 3/4 of every true share is certified"),
        (100, 400, "certifies 18.7% of every true share"),
        (400, 400, "FAILED"),
    ],
)
def test_the_promise_says_what_it_rests_on(lower, upper, said):
    instance, shares = planted(4, 3)
    bounds = tuple(mms.Share(Fraction(lower), Fraction(upper), share.partition) for share in shares)
    assert said in promise(run_algorithm(instance, ALGORITHMS["three-quarters"], bounds))
