"""What a maximin share is, shown by each agent's own best split."""

from functools import cache

import streamlit as st

from mms.figures.partitions import splits_html
from mms.model.numbers import counted, decimal_text
from mms.report import share_text
from mms.samples import samples
from mms.session import runs
from mms.session.setup import Setup
from mms.shares import all_shares
from mms.ui.widgets import say, table, table_html

_SHOWN_TOGETHER = 8


def show(setup: Setup) -> None:
    instance = setup.instance
    count = len(instance.agents)
    st.header("What is a share?")
    st.html(_explanation())
    st.header("The shares of this table")
    say(
        f"Each agent's best split into {counted(count, 'bundle')}, poorest first. The line is their share.",
        "quiet",
    )
    shares = runs.shares(setup)
    shown = list(range(count))
    if count > _SHOWN_TOGETHER:
        shown = [instance.agents.index(st.selectbox("Show the split of", instance.agents, width=300))]
    st.html(splits_html(instance, shares, shown))
    if not instance.is_additive:
        say(
            "Where a valuation is not additive, each block is what that item adds to those before it.",
            "quiet",
        )
    rows = [["Agent", "Share", "Proven", "Value of all the items", "Poorest bundle of their best split"]]
    for agent, share in enumerate(shares):
        poorest = min(share.partition, key=lambda bundle: instance.value(agent, bundle))
        total = instance.value(agent, range(len(instance.items)))
        names = ", ".join(instance.items[item] for item in poorest) or "empty"
        rows.append(
            [
                instance.agents[agent],
                share_text(share),
                "yes" if share.proven else "bounds only",
                decimal_text(total),
                names,
            ]
        )
    table(rows)


@cache
def _explanation() -> str:
    instance = samples()["first-example"].instance
    rows = [[name, *map(decimal_text, row)] for name, row in zip(instance.agents, instance.rows, strict=True)]
    return (
        '<div class="share-example"><div><p class="say">Split the items into one bundle for each agent. You '
        "pick last, so you make the poorest bundle as good as you can. What it is worth to you is your "
        "<b>share</b> (the paper's <i>maximin share</i>). Different values give different shares.</p>"
        f"{table_html([['Worth to', *instance.items], *rows])}</div>"
        f"{splits_html(instance, all_shares(instance), range(len(rows)))}</div>"
    )
