"""The paper's results beside the best known, and the instances that show what is impossible."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import streamlit as st

from mms.compare import Outcome, yardstick
from mms.engine.algorithm import USUAL, Variation
from mms.figures.impossible import why_someone_loses
from mms.model.impossible import SIZES, submodular_limit, xos_limit
from mms.model.instance import Instance
from mms.report import allocation_rows
from mms.samples import samples
from mms.session.setup import Setup
from mms.shares import all_shares
from mms.ui.navigation import open_table
from mms.ui.widgets import picture, say, table

_CLASSES = {
    "Additive": "A set is worth the sum of its items.",
    "Submodular": "An item adds less the more you have.",
    "XOS": "The best of several additive views counts.",
    "Subadditive": "A set is worth at most the sum of its parts.",
}


class _Result(NamedTuple):
    """With a sample, it can be clicked: to walk through the algorithm, or else to open in Compare."""

    label: str
    sample: str = ""
    algorithm: str | None = None
    variation: Variation = USUAL


_Rows = dict[str, tuple[_Result | None, ...]]

_THE_PAPER: _Rows = {
    "Always exists": (
        _Result("**3/4** · Theorem 3.39", "three-clusters", "three-quarters"),
        _Result("**1/3** · Theorem 4.7", "submodular", "submodular"),
        _Result("**1/5** · Theorem 5.4", "xos-fifth", "xos-fifth"),
        _Result("**1/(10⌈log₂ m⌉)** · Theorem 6.3", "subadditive", "subadditive"),
    ),
    "Found in polynomial time": (
        _Result(
            "**3/4 − ε** · Theorem 3.40",
            "every-cluster",
            "three-quarters",
            Variation(epsilon=Fraction(1, 20)),
        ),
        _Result("**1/3** · Theorem 4.8", "falling-guesses", "submodular"),
        _Result("**1/8** · Theorem 5.5", "xos", "xos"),
        None,
    ),
    "With four agents": (_Result("**4/5** · Theorem A.6", "four-fifths", "four-fifths"), None, None, None),
}
_BEST_KNOWN: _Rows = {
    "Best guarantee": (
        _Result("**7/9** · arXiv:2511.13056, a *preprint*", "seven-ninths", "seven-ninths"),
        _Result("**10/27** · arXiv:2303.12444"),
        _Result("**4/17** · arXiv:2503.10513"),
        _Result("**Order 1/log log n** · arXiv:2506.21493"),
    ),
    "Before that preprint": (_Result("**10/13** · arXiv:2510.10423"), None, None, None),
    "No promise can exceed": (
        _Result("**20/21** · arXiv:2609.15085, a *preprint*", "twenty-of-twenty-one"),
        _Result("**3/4** · Theorem 4.1", "submodular-limit"),
        _Result("**1/2** · Theorem 4.2", "xos-limit"),
        _Result("**1/2** · Theorem 4.2", "xos-limit"),
    ),
    "With three agents": (_Result("**11/12** · arXiv:2205.05363"), None, None, None),
    "Limit with three agents": (_Result("**39/40** · arXiv:2104.04977", "no-full-share"), None, None, None),
}
_WIDTHS = (3, 4, 4, 4, 4)

_LIMITS = {"Submodular (Theorem 4.1)": submodular_limit, "XOS (Theorem 4.2)": xos_limit}


def show() -> None:
    st.header("Beyond additive values")
    st.markdown(
        "A second sofa is worth less than the first. Each class below contains the one before it, and the "
        "wider the class, the smaller the part of a share that can be promised. "
        "Click a framed result to run its "
        "example."
    )
    _results()
    st.subheader("The limits of the possible")
    _limits()


def _results() -> None:
    for column, (name, meaning) in zip(st.columns(_WIDTHS)[1:], _CLASSES.items(), strict=True):
        with column:
            say(meaning, "quiet", f"{name}.")
    for heading, rows in (("In the paper", _THE_PAPER), ("Best known in December 2026", _BEST_KNOWN)):
        st.subheader(heading)
        for row, results in rows.items():
            head, *columns = st.columns(_WIDTHS, vertical_alignment="center")
            head.markdown(f"**{row}**")
            for column, name, result in zip(columns, _CLASSES, results, strict=True):
                if result and not result.sample:
                    column.container(key=f"{name}-{row}").markdown(result.label, text_alignment="center")
                elif result and column.button(result.label, key=f"{name}-{row}", width="stretch"):
                    setup = Setup.of(samples()[result.sample].instance, result.algorithm)
                    setup = replace(setup, variation=result.variation)
                    open_table(setup, "walkthrough" if result.algorithm else "compare")
    st.caption(
        "Later results are taken from abstracts and summaries. For two submodular agents, a limit of 2/3 is "
        "also reported."
    )


def _limits() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.segmented_control("Class", _LIMITS, default=next(iter(_LIMITS)), required=True)
        agents = st.segmented_control("Agents", SIZES, default=3, required=True)
        instance = _LIMITS[name](agents)
        if st.button("Open this instance"):
            open_table(Setup.of(instance))
    with st.spinner("Searching all allocations"):
        best = _optimal(instance)
    with st.container(horizontal=True, gap="medium", key="section-limit"):
        with st.container(key="prose-limit"):
            say(instance.description)
            found = "An exact search computed it." if best.proven else f"({best.note})"
            say(found, "note", f"The best worst ratio is {best.min_ratio}.")
            table(allocation_rows(instance, all_shares(instance), best.bundles))
        picture(why_someone_loses(instance, best.bundles), "limit", "Why someone always loses")


@lru_cache(maxsize=16)
def _optimal(instance: Instance) -> Outcome:
    return yardstick("optimal", instance, all_shares(instance))
