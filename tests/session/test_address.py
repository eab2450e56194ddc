"""A link carries everything that decides a run."""

from dataclasses import replace
from fractions import Fraction
from urllib.parse import parse_qs

import pytest

from mms import InputError
from mms.engine.algorithm import USUAL, Variation
from mms.session.address import link_query, read_link, table_query
from mms.session.draft import Draft
from mms.session.forms import Form
from mms.session.setup import Place, Setup

SETUP = Setup.of_sample("first-example")
VARIED = replace(
    SETUP,
    skip=("merge",),
    variation=Variation(((2, 1), (5, 3)), -4, Fraction(7, 9), (Fraction(1, 3), Fraction(1234567))),
)


def opened(settings):
    return read_link(parse_qs(f"{settings}&{table_query(SETUP.instance)}"))


def test_every_setting_comes_back():
    assert read_link(parse_qs(link_query(VARIED))) == (VARIED, None)


def test_a_link_of_the_first_release_opens_the_usual_run():
    setup, place = opened("step=7&algorithm=three-quarters&skip=merge")
    assert (setup.skip, setup.variation, place) == (("merge",), USUAL, Place(6))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("choose=2", "such as 2=1"),
        ("choose=0=1", "count from 1"),
        ("choose=2=1&choose=2=2", "two choices for step 2"),
        ("seed=x", "whole number"),
        ("target=1/2", "above 1/2"),
        ("target=4/5&algorithm=half", "fixed target"),
        ("shares=1,2,3", "2 in all"),
        ("shares=1,x", "Share 2"),
    ],
)
def test_a_bad_setting_is_named(settings, message):
    with pytest.raises(InputError, match=f"damaged.*{message}"):
        opened(settings)


def test_own_shares_follow_their_agents_and_choices_go_with_the_values():
    draft = VARIED.draft
    assert VARIED.with_draft(replace(draft, agents=("Anna", "Ben"))).variation == VARIED.variation
    ben = VARIED.with_draft(Draft(draft.agents[1:], draft.items, draft.forms[1:])).variation
    assert (ben.choices, ben.shares, ben.target) == ((), (1234567,), Fraction(7, 9))
    more = Draft((*draft.agents, "Cleo"), draft.items, (*draft.forms, Form("additive", (("1",) * 5,))))
    assert VARIED.with_draft(more).variation.shares is None
