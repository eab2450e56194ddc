"""What a maximin share is, shown by each agent's own best split."""

import streamlit as st

from mms.figures.partitions import partition_figure
from mms.model.numbers import decimal_text, short_text
from mms.report import share_text
from mms.shares import Share
from mms.story.moment import counted
from mms.ui import address, choosers, runs, workspace
from mms.ui.charts import chart
from mms.ui.text import say, table

_SHOWN_TOGETHER = 8


def show() -> None:
    work = workspace.current()
    instance = work.instance
    count = len(instance.agents)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header("Maximin shares")
        choosers.sample_chooser(work)
    st.markdown(
        f"Suppose you must split all the items into {counted(count, 'bundle')}, one for each agent, and "
        "will then get the bundle you like least. You would make that bundle as good as you can. Its value "
        "is your **maximin share**. It depends on your own values alone, so everyone has a split of their "
        "own."
    )
    address.write(work.setup)
    shares = runs.shares(work)
    runs.offer_longer_search(work)
    shown = list(range(count))
    if count > _SHOWN_TOGETHER:
        shown = [instance.agents.index(st.selectbox("Show the split of", instance.agents, width=300))]
    across = 1 if count > _SHOWN_TOGETHER else 3 if count == 3 else 2
    for start in range(0, len(shown), across):
        for column, agent in zip(st.columns(across), shown[start:], strict=False):
            with column:
                say(_summary(shares[agent]), lead=instance.agents[agent])
                figure = partition_figure(instance, agent, shares[agent])
                chart(figure, f"split-{agent}", "The bundles of this agent's best split, poorest first")
    if not instance.is_additive:
        say(
            "Where a valuation is not additive, each block is what that item adds to those below it.", "quiet"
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


def _summary(share: Share) -> str:
    if not share.proven:
        return f"can secure {short_text(share.lower)}, and provably no more than {short_text(share.upper)}."
    if not share.lower:
        return "has a share of 0: some bundle is worthless to them however they split."
    return f"has a share of {short_text(share.lower)}: no split has a better poorest bundle."
