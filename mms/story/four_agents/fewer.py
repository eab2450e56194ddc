"""Words for the runs in which fewer than four agents are left."""

from mms.story.four_agents.scene import Scene, letter, letters
from mms.story.four_agents.theorem import gifts
from mms.story.moment import Moment, counted, listing, verb
from mms.story.script import Teller, Words

_BORROWED = "Not spelt out in the paper"
_METHODS = {1: "They take what is left.", 2: "One cuts and the other chooses.", 3: "One cuts for all three."}


def _skipped(m: Moment) -> Words:
    if not (waiting := m.state.active):
        caption = "Nobody is left waiting, so there is nothing to cut."
        return Words(
            caption, "Bundles are only for those who still need something.", "Appendix A", "reduce-single"
        )
    totals = listing([f"{m.worth(agent, m.state.free)} to {m.name(agent)}" for agent in waiting])
    return Words(
        f"Only {m.who(waiting)} {verb(waiting, 'is', 'are')} waiting, so the construction for four is not "
        f"needed. {_METHODS[len(waiting)]}",
        "Each agent who left took at most one item, and so spoilt at most one bundle of anyone's "
        "best split. "
        f"What remains is worth {totals}.",
        "Appendix A",
        "fewer",
    )


def _take_rest(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    return Words(
        f"{m.name(agent)} is the last agent waiting, and takes the {counted(len(items), 'item')} left, worth "
        f"{m.of_share(agent, items)}.",
        f"At most three items have gone, so at least one bundle of {m.name(agent)}'s best split is "
        "still whole.",
        "Lemma 3.1",
        "fewer",
    )


def _cut(m: Moment) -> Words:
    s = Scene(m)
    count = len(s.in_play)
    return Words(
        f"{s.name} keeps the best {count} bundles of their own best split and deals the other items onto "
        f"them, making {s.valued(s.in_play)}.",
        f"At least {count} of {s.name}'s four bundles lost no item, and adding items lowers no value. So "
        f"{s.name} will accept whichever is left at the end.",
        _BORROWED,
        "fewer-cut",
    )


def _halve(m: Moment) -> Words:
    s = Scene(m)
    wanted, partner, spare = s.step.slots
    return Words(
        f"{m.who(s.step.judges[1:])} both accept only {letter(wanted)}. {s.name} tries halving it together "
        f"with each other bundle, and does best with {letter(partner)}: the halves are "
        f"{s.valued((wanted, partner))}.",
        f"Each pair is worth over 220% to {s.name}, who has three whole shares on the table and no item of "
        f"{m.goal}. Then at least one of the two pairs has halves of {m.goal} each. {letter(spare)} "
        "is untouched.",
        "Amanatidis, Markakis, Nikzad and Saberi",
        "fewer-halve",
    )


def _choose(m: Moment) -> Words:
    s = Scene(m)
    pair = s.step.slots[:2]
    cutter, *spared = m.step.agents[1:]
    why = (
        f"{letters(pair)} add up to {s.own(*pair)} for {s.name}, so the better one is at least half of that. "
        f"{m.name(cutter)} made both, and accepts both."
    )
    if spared:
        why += f" {m.who(spared)} gets a bundle of their own cut."
    line = "fewer-halve" if spared else "fewer-choose"
    return Words(f"{s.name} chooses between {letters(pair)}. So {gifts(m)}.", why, _BORROWED, line)


TELLERS: dict[str, Teller] = {
    "empty": _skipped,
    "take-rest": _take_rest,
    "fewer-cut": _cut,
    "halve": _halve,
    "choose": _choose,
}
