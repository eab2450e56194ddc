"""Questions before the decisions of the 4/5 algorithm. Each can be answered from the picture before it."""

from collections.abc import Collection, Sequence

from mms.algorithms.four_agents.table import TARGET
from mms.story.four_agents.scene import Scene, letter, letters
from mms.story.moment import Moment, counted
from mms.story.script import Asker, Question

_MAX_OPTIONS = 8


def _possible(prompt: str, yes: bool, explanation: str) -> Question:
    return Question(prompt, ("possible", "impossible"), (0 if yes else 1,), explanation)


def _about_bundles(prompt: str, among: Sequence[int], right: Collection[int], explanation: str) -> Question:
    places = tuple(place for place, slot in enumerate(among) if slot in right)
    return Question(prompt, tuple(f"bundle {letter(slot)}" for slot in among), places, explanation)


def _core_size(m: Moment) -> Question | None:
    s = Scene(m)
    slot = s.step.slots[0]
    size, most = len(s.layout.core(s.actor, slot)), len(s.layout.bundles[slot])
    if not 2 < most <= _MAX_OPTIONS:
        return None
    return Question(
        f"What is the fewest items of {letter(slot)} that would satisfy {s.name}?",
        tuple(map(str, range(1, most + 1))),
        (size - 1,),
        f"It takes the best {size}.",
    )


def _pool(m: Moment) -> Question:
    s = Scene(m)
    pool = s.step.slots[2]
    return _possible(
        f"Is it possible for {s.name} to make {letter(pool)} acceptable just by adding the surplus?",
        s.layout.worth(s.actor, pool) >= TARGET,
        f"{s.part(s.before.worth(s.actor, pool))} and {s.items(s.step.items)} make {s.own(pool)}.",
    )


def _servable(m: Moment) -> Question:
    count = len(Scene(m).before.deals(m.before.active))
    return _possible(
        "Is it possible to give everyone a different bundle that they accept?",
        count > 0,
        f"It can be done in {counted(count, 'way')}." if count else "Too many want too few.",
    )


def _deal(m: Moment) -> Question:
    if m.step.phase != "three":
        return _servable(m)
    s = Scene(m)
    deals = s.layout.deals(m.step.agents)
    right = {deal[0][1] for deal in deals}
    return _about_bundles(
        f"Which bundle can {s.name} take, so that the other two still get one that they accept?",
        s.in_play,
        right,
        f"{letters(right, 'or')} works.",
    )


def _hand_over(m: Moment) -> Question:
    """Right is any bundle that the leaver accepts and whose loss leaves the conditions of Lemma A.4."""
    s = Scene(m)
    keeper, *rivals = m.state.active
    right = [
        slot
        for slot in s.layout.accepted(s.actor)
        if set(s.in_play) - {slot} <= set(s.layout.accepted(keeper))
        and not any(slot in s.layout.accepted(rival) for rival in rivals)
    ]
    return _about_bundles(
        f"{s.name} leaves with a bundle that {m.who(rivals)} reject, and {m.name(keeper)} must accept the "
        "other three. Which can it be?",
        s.in_play,
        right,
        f"{letters(right, 'or')} works.",
    )


def _choose(m: Moment) -> Question:
    s = Scene(m)
    pair = sorted(s.step.slots[:2])
    right = [
        slot for slot in pair if s.layout.worth(s.actor, slot) == s.layout.worth(s.actor, s.step.slots[0])
    ]
    tie = "They are worth the same, so either is right." if len(right) > 1 else "It is the better of the two."
    return _about_bundles(f"{s.name} chooses first. Which bundle do they take?", pair, right, tie)


ASKERS: dict[str, Asker] = {
    "mark-core": _core_size,
    "mark-cores": _core_size,
    "pool-surplus": _pool,
    "clash-case-1": _servable,
    "clash-case-2": _servable,
    "halve": _servable,
    "deal": _deal,
    "hand-over": _hand_over,
    "choose": _choose,
}
