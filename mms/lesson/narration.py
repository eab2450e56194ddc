"""The words for any step of a run, for its choice, and for one agent's way through the run."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from mms.engine.choices import MOST_OPTIONS, Choice, Option, Topic
from mms.engine.moment import Moment, moments
from mms.engine.run import Run
from mms.engine.steps import Role
from mms.engine.units import in_percent, told_apart
from mms.lesson.evidence import Find, merge_finds, reduction_finds
from mms.lesson.explained import parts_of
from mms.lesson.script import Ask, Refused, Script, Words
from mms.lesson.words import as_checked, exchange, plain_script
from mms.model.numbers import short_text


def script_of(run: Run) -> Script:
    script = parts_of(run).script or plain_script(run)
    return script.at_target(run.target) if script.at_target and run.target != run.usual_target else script


def tell(moment: Moment) -> Words:
    words = as_checked(moment.per_run(script_of).tellers[moment.step.kind](moment), moment)
    caption, why = told_apart(words.caption, words.why)
    return replace(words, caption=caption, why=why)


def ask(moment: Moment) -> Ask | None:
    """The question before the step, if the step decides something."""
    asker = moment.per_run(script_of).askers.get(moment.step.kind)
    if asker is None or (asked := asker(moment.asked())) is None:
        return None
    if moment.step.choice and moment.step.departs:
        # An asker describes the default's way of breaking ties, and marks its answers by it.
        asked = Ask(QUESTIONS[moment.step.choice.topic], _departure(moment), phase=asked.phase)
    prompt, rule = told_apart(asked.prompt, asked.rule)
    return replace(asked, prompt=prompt, rule=rule)


def _departure(moment: Moment) -> str:
    by_hand = moment.index + 1 in dict(moment.run.variation.choices)
    how = "chosen by hand" if by_hand else "drawn at random"
    return f"The paper allows several answers here, and this one was {how}."


def captions(run: Run) -> list[str]:
    """One plain sentence or two for each step."""
    tellers = script_of(run).tellers
    return [in_percent(*told_apart(tellers[m.step.kind](m).caption)) for m in moments(run)]


# One agent's run: their share, and what each step meant for them.


def account(moments: Sequence[Moment], agent: int) -> list[tuple[int, str]]:
    """The steps that concern the agent, by index, each with what it meant for them."""
    tellers = {"shares": _share, "result": _result, **moments[0].per_run(script_of).agent_tellers}
    entries = ((m.index, tellers.get(m.step.kind, gains_and_losses)(m, agent)) for m in moments)
    return [(index, told_apart(text)[0]) for index, text in entries if text]


def _share(m: Moment, agent: int) -> str:
    share = m.run.shares[agent]
    poorest = min(share.partition, key=lambda bundle: m.run.instance.value(agent, bundle))
    if not share.proven:
        return (
            f"Their share is between {short_text(share.lower)} and {short_text(share.upper)}; it "
            "is not proven."
        )
    return (
        f"Their share is {short_text(share.lower)}: the poorest bundle of their best split holds "
        f"{m.what(poorest, 4)}."
    )


def _result(m: Moment, agent: int) -> str:
    holding = m.state.holdings[agent]
    if not m.units[agent]:
        return f"Ends with {m.what(holding.items)}. A share of zero has no percentage."
    verdict = "short of" if agent in m.run.short else "which meets"
    after = f" With leftovers it is {m.worth(agent, holding.items)}." if holding.leftovers else ""
    judged = f", {verdict} the {m.goal} target" if m.run.has_target else ""
    return f"Ends with {m.of_share(agent, holding.earned)}{judged}.{after}"


def gains_and_losses(m: Moment, agent: int) -> str | None:
    """What they gained or lost; or the step's own caption, if it is about them alone."""
    before, after = m.before.holdings[agent], m.state.holdings[agent]
    if after.role is Role.ASIDE and before.active:
        if m.run.definition.own:
            return "Needs nothing, because their share is zero."
        return "Set aside until the leftovers, because their share is zero."
    if not (text := exchange(m, agent)):
        return tell(m).caption if m.step.agents == (agent,) else None
    end = ", and leaves" if before.active and not after.active else ""
    return f"{text[0].upper()}{text[1:]}{end}."


# A step's choice: what is open, a label for each option, and why near misses are not options.

MOST_REFUSALS = 4

QUESTIONS: dict[Topic, str] = {
    "reduction": "Who leaves, and with what?",
    "matching": "Which of the best matchings is used?",
    "completion": "Which item fills whose gap?",
    "order": "In which order do they stand, where envy leaves it open?",
    "merge": "Which two items merge?",
    "gap": "Which item fills the gap?",
    "minimal-bag": "Which minimal bag is offered?",
    "lender": "Which of the equally good loans is borrowed?",
    "filling": "Which items go into the bag?",
    "taker": "Who takes the bag?",
    "deal": "Who gets which bundle?",
    "surplus": "Which bundle gets the surplus?",
    "acceptor": "Which of those who accept the set takes it?",
}


@dataclass(frozen=True)
class Refusal:
    """A pick that is not valid, and why."""

    label: str
    reason: str


@dataclass(frozen=True)
class Fork:
    """A step's valid options by label, the index of the one taken, and a few picks that are not valid."""

    question: str
    options: tuple[str, ...]
    chosen: int
    refusals: tuple[Refusal, ...]


def fork(m: Moment) -> Fork | None:
    """The step's choice, if it has two options or more."""
    if (choice := m.step.choice) is None or not (labels := option_labels(m)):
        return None
    refused = tuple(refusal for _, refusal in islice(refusals(m), MOST_REFUSALS))
    cut = f" At most {MOST_OPTIONS} are listed." if len(labels) >= MOST_OPTIONS else ""
    return Fork(QUESTIONS[choice.topic] + cut, labels, choice.chosen, refused)


def option_labels(m: Moment) -> tuple[str, ...]:
    """A label for each option; none if the step leaves no choice. Pairs that all options share go unsaid."""
    choice = m.step.choice
    if choice is None or len(options := choice.options) < 2:
        return ()
    if choice.topic in ("matching", "completion", "deal"):
        shared = set(options[0].pairs).intersection(*(option.pairs for option in options))
        options = tuple(Option.of(pair for pair in option.pairs if pair not in shared) for option in options)
    return tuple(_label(m, choice.topic, option) for option in options)


def _label(m: Moment, topic: Topic, option: Option) -> str:
    lot = m.per_run(script_of).lot_names.get(topic, m.lot)
    if topic == "order":
        return ", ".join(map(m.name, option.agents))
    if not option.lots:
        return m.name(option.agents[-1])
    if not option.agents:
        return lot(option.lots[0])
    return "; ".join(f"{m.name(agent)}: {lot(items)}" for agent, items in option.pairs)


def refusals(m: Moment) -> Iterator[tuple[int | None, Refusal]]:
    """Picks that come near to being options, each after the agent whom it rules out altogether, if any."""
    refusers = {"reduction": short_finds, **m.per_run(script_of).refusers}
    if (choice := m.step.choice) and (refuser := refusers.get(choice.topic)):
        for agent, label, reason in refuser(m, choice):
            yield agent, Refusal(label, *told_apart(reason))


def too_little(m: Moment, find: Find) -> str:
    return (
        f"It is worth {m.worth(find.agent, find.items)} to {m.name(find.agent)}, short of "
        f"{m.part(find.agent, find.need)}."
    )


def short_finds(m: Moment, choice: Choice) -> Refused:
    for find in m.per_step(merge_finds if choice.topic == "merge" else reduction_finds):
        if find.items and not find.met:
            label = f"{m.name(find.agent)}: {m.lot(find.items)}"
            yield find.agent, label, f"{too_little(m, find)} They have nothing better."
