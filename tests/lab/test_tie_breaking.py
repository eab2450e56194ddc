"""`choose=` as a function."""

import pytest

import mms
from mms.samples import samples

TABLE = samples()["every-phase"].instance


def test_it_is_asked_once_at_each_choice_and_its_answers_replay():
    asked = []

    def last(step, kind, options):
        asked.append((step, list(options)))
        return len(options) - 1

    run = mms.solve(TABLE, choose=last)
    offered = [(step, options) for step, options in run.steps_frame()["options"].items() if options]
    assert asked == offered and len(asked) > 3
    assert run.choices == {step: len(options) - 1 for step, options in asked}
    assert mms.solve(TABLE, choose=run.choices).steps == run.steps != mms.solve(TABLE).steps


def test_it_may_return_an_option_which_knows_its_agents_and_items():
    def latest_agent(step, kind, options):
        return max(options, key=lambda option: option.agents) if kind == "reduce-single" else None

    table = {"Ann": {"piano": 8, "rug": 3}, "Ben": {"piano": 5, "rug": 6}}
    assert mms.solve(table, choose=latest_agent).allocation == {"Ann": ["rug"], "Ben": ["piano"]}


def test_none_leaves_the_choice_to_the_seed_and_zero_takes_the_default():
    seeded = mms.solve(TABLE, seed=3)
    assert mms.solve(TABLE, choose=lambda *_: None, seed=3).steps == seeded.steps
    assert seeded.choices and not mms.solve(TABLE, choose=lambda *_: 0, seed=3).choices


@pytest.mark.parametrize("answer", [99, -1, "nobody", 0.5])
def test_an_answer_that_is_no_option_is_refused(answer):
    with pytest.raises(mms.InputError, match=r"At step \d+ \([a-z-]+\), choose returns"):
        mms.solve(TABLE, choose=lambda *_: answer)
