"""What the player is measured against: the same ready-made pictures, stepped by Streamlit reruns."""

import streamlit as st

import mms
from mms.figures.theme import themed
from mms.player.lesson import make_lesson
from mms.samples import samples


@st.cache_resource
def lesson():
    return themed(make_lesson(mms.solve(samples()["every-cluster"].instance)) | {"palettes": None}, "light")


if __name__ == "__main__":
    st.set_page_config(layout="wide")
    index = st.session_state["index"] = st.session_state.get("index", 0) + st.button("Next", shortcut="Right")
    for column, (part, layout) in zip(st.columns([2, 1]), lesson()["layouts"].items(), strict=True):
        figure = {"data": lesson()["frames"][index][part], "layout": layout | {"meta": index}}
        column.plotly_chart(figure, theme=None, key=part)
