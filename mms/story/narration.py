"""Each algorithm's script, and the words for any step."""

from mms.algorithms.run import Run
from mms.story import beyond, clustering, four_agents, ladder
from mms.story.moment import Moment
from mms.story.script import Question, Script, Words
from mms.story.units import in_percent

SCRIPTS: dict[str, Script] = {
    "three-quarters": clustering.THREE_QUARTERS,
    "two-thirds": clustering.TWO_THIRDS,
    "half": ladder.HALF,
    "bag-filling": ladder.BAG_FILLING,
    **four_agents.SCRIPTS,
    **beyond.SCRIPTS,
}


def tell(moment: Moment) -> Words:
    return SCRIPTS[moment.run.algorithm].tellers[moment.step.kind](moment)


def ask(moment: Moment) -> Question | None:
    asker = SCRIPTS[moment.run.algorithm].askers.get(moment.step.kind)
    return asker(moment) if asker else None


def captions(run: Run) -> list[str]:
    """One plain sentence or two for each step."""
    return [in_percent(tell(Moment(run, index)).caption) for index in range(len(run.steps))]
