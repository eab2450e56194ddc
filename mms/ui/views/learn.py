"""From cut and choose to the three clusters, with an example to open at each stage."""

import streamlit as st

from mms.figures.pictures import draw_stage
from mms.samples import samples
from mms.story.course import SECTIONS, Section
from mms.story.glossary import GLOSSARY
from mms.story.moment import Moment
from mms.story.narration import tell
from mms.story.units import in_percent
from mms.ui import address, runs, workspace
from mms.ui.charts import picture
from mms.ui.navigation import go_to
from mms.ui.text import say, table
from mms.ui.workspace import Setup, Workspace


def show() -> None:
    work = workspace.current()
    st.header("How to share things that cannot be cut")
    st.markdown(
        "Eight short steps from cut and choose to the 3/4 algorithm of Ghodsi, Hajiaghayi, Seddighin, "
        "Seddighin and Yami (arXiv:1704.00222). The people are *agents*, and the things are *items*."
    )
    for number, section in enumerate(SECTIONS, start=1):
        with st.container(border=True, horizontal=True, gap="medium", key=f"section-{number}"):
            _section(work, number, section)
    with st.expander("Glossary"):
        table([["Term", "Meaning"], *sorted(GLOSSARY.items(), key=lambda entry: entry[0].lower())])
    address.write(work.setup)


def _section(work: Workspace, number: int, section: Section) -> None:
    setup = Setup.of(samples()[section.sample].instance, section.algorithm)
    run = runs.solve_example(setup)
    moment = Moment(run, [step.kind for step in run.steps].index(section.kind))
    caption = in_percent(tell(moment).caption)
    with st.container(key=f"prose-{number}"):
        st.subheader(f"{number}. {section.title}")
        st.markdown(section.text)
        say(caption, "note", "In the picture:")
        if st.button("Open this example", key=f"open-{number}", type="primary"):
            work.open(setup, moment.index)
            go_to("walkthrough")
    picture(draw_stage(moment).canvas, f"step-{number}", "This step of the example, as described beside it")
