"""The words that several families of algorithms share."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from mms.engine.moment import Moment, listing, verb
from mms.engine.run import Run
from mms.engine.steps import FaultStep
from mms.engine.units import in_percent, threshold
from mms.lesson.evidence import Find, nearest, reduction_finds, tries_pairs
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check, first_failure
from mms.lesson.script import COMMON_TERMS, Answer, Ask, Asker, Purpose, Script, Teller, Words, agent_answers
from mms.lesson.titles import RULE_TITLES
from mms.model.names import isolated
from mms.model.numbers import counted, decimal_text, percent_text, short_text

# Sentences that take their claims from the checks of their step.


_KEEPING_SHARES = frozenset(("split-mends", "share-each"))
"""Checks that pass over an agent whose share is only supposed. The sentences on them speak of everyone."""


def argument_breaks(run: Run, fact: str) -> str:
    off = f" Switched off: {listing([RULE_TITLES[rule] for rule in run.skipped], 9)}." if run.skipped else ""
    return f"The argument breaks here. {fact}{off}"


def supposed(m: Moment, agent: int) -> bool:
    """Whether the run takes the agent's share to be more than their best known split shows."""
    return m.run.shares[agent].lower < m.units[agent]


def unfounded(m: Moment, agents: Sequence[int]) -> str:
    return (
        f"No known split reaches the share that this run uses for {m.who(agents, 3)}, so nothing is proven."
    )


def checks_at(m: Moment) -> list[Check]:
    return [check for check in m.per_run(check_run) if check.step == m.index]


def claimed(m: Moment, sentences: Mapping[str, str]) -> tuple[str, tuple[str, ...]]:
    """The sentences whose lemma has something to check at this step, each said once, and those lemmas."""
    checked = {check.lemma for check in checks_at(m) if check.status != "vacuous"}
    lemmas = tuple(lemma for lemma in sentences if lemma in checked)
    return " ".join(dict.fromkeys(sentences[lemma] for lemma in lemmas)), lemmas


def as_checked(words: Words, m: Moment) -> Words:
    """The words, unless a check goes against them or is the first of its lemma to fail."""
    here = checks_at(m)
    beneath = [check for check in here if check.lemma in words.rests_on]
    if words.rests_on and not beneath:
        raise LookupError(f"A {m.step.kind} step rests on {words.rests_on}, which it does not check.")
    known = {c.lemma for c in m.per_run(check_run) if c.status == "fails" and c.step < m.index}
    new = [check for check in here if check.lemma not in known and m.step.kind != "result"]
    if failed := first_failure(beneath) or first_failure(new):
        why = argument_breaks(m.run, f"It relies on this: “{failed.claim}” {failed.evidence}")
        return replace(words, why=why, reference=failed.title)
    held = [check.title for check in beneath if check.status == "holds"]
    doubtful = [agent for agent in m.state.active if supposed(m, agent)]
    if doubtful and _KEEPING_SHARES.intersection(words.rests_on):
        return replace(words, why=unfounded(m, doubtful), reference=words.reference or beneath[0].title)
    if beneath and not held:
        return replace(words, why=beneath[0].text, reference=words.reference or beneath[0].title)
    return replace(words, reference=words.reference or _cited(held))


def _cited(titles: list[str]) -> str:
    numbers = [title.removeprefix("Lemma ") for title in titles if title.startswith("Lemma ")]
    return f"Lemmas {listing(numbers, 9)}" if 1 < len(numbers) == len(titles) else listing(titles, 9)


# Words for the steps that all algorithms have: the shares, the leftovers and the result.


FIRST_PHASE = {"shares": Purpose("Shares", "what is fair")}
LAST_PHASE = {"result": Purpose("Result", "who gets what")}
FIRST_LINES = {"shares": "Find each agent's maximin share; set aside shares of zero"}
LAST_LINES = {"leftovers": "Hand out the leftovers", "result": "Check every bundle against the table"}


def opening(run: Run, purpose: Purpose) -> str:
    """The line that opens a phase: the danger that it removes, and any of its rules that this run lacks."""
    off = [rule for rule in purpose.rules if rule in run.skipped]
    return f"{purpose.danger} But here {switched_off(off)}." if off else purpose.danger


def switched_off(rules: Sequence[str]) -> str:
    return f"{listing([RULE_TITLES[rule] for rule in rules], 9)} {verb(rules, 'is', 'are')} switched off"


def promise(run: Run) -> str:
    """What the run certifies, and on what footing."""
    if run.fault:
        return run.fault
    if run.guarantee is None:
        return f"No guarantee: {'; '.join(_doubts(run))}."
    target = _ratio(run.target)
    if run.short:
        return f"The guarantee of {target} FAILED on this instance; please report it as a bug."
    if not run.definition.theorem:
        bounds = "" if run.basis == "exact" else f", counting unproven ones at their {run.basis} bounds"
        return f"This run reaches {target} of each share{bounds}. No proof says that every run does."
    if run.basis == "exact" and run.target != run.usual_target:
        return (
            f"Every share is proven, and this run reaches {target} of each. The paper's proof is for "
            f"{run.usual_target}."
        )
    if run.basis == "exact":
        return f"Every share is proven, and {target} of each is guaranteed."
    unproven = counted(sum(not share.proven for share in run.shares), "share")
    if run.variation.epsilon is not None:
        epsilon = decimal_text(run.variation.epsilon)
        return (
            f"For ε = {epsilon} it was enough to bound {unproven}. Against the lower bounds the run "
            f"certifies {percent_text(run.guarantee, 2)} of every true share, and so {target} − ε."
        )
    if run.basis == "upper":
        return (
            f"{unproven} could only be bounded. The run succeeded against the upper bounds, "
            f"so the full {target} of every true share is certified."
        )
    return (
        f"{unproven} could only be bounded, and the run fell short of the upper bounds. Against the lower "
        f"bounds it certifies {in_percent(threshold(run.guarantee))} of every true share, in place of "
        f"{target}."
    )


def _doubts(run: Run) -> Iterator[str]:
    """Why a run has no guarantee."""
    if run.definition.guarantee is None and not run.usual_target:
        yield "this algorithm promises no part of a share"
    elif not run.definition.theorem:
        yield f"the claim of {_ratio(run.usual_target)} has no proof"
    if run.skipped:
        yield switched_off(run.skipped)
    if run.target != run.usual_target and run.definition.theorem:
        yield f"the target is {_ratio(run.target)}, and the paper's proof is for {run.usual_target}"
    if run.basis == "given":
        pairs = zip(map(isolated, run.instance.agents), run.units, run.shares, strict=True)
        high = listing([name for name, unit, share in pairs if unit > share.upper], 3)
        yield "the shares are your own" + (f", and above the maximin share for {high}" if high else "")
    if run.basis == "upper" and run.short:
        yield "the run is against upper bounds, which may overstate the shares"


def _ratio(target: Fraction) -> str:
    return str(target) if target.denominator < 100 else in_percent(threshold(target))


def _shares(m: Moment) -> Words:
    run = m.run
    agent = next((a for a, unit in enumerate(m.units) if unit), 0)
    share = run.shares[agent]
    value = short_text(share.lower) if share.proven else f"at least {short_text(share.lower)}"
    why = f"A whole share for everyone is not always possible, so {m.goal} of it counts as enough."
    if run.target != run.usual_target:
        why = f"You have set the target: {m.goal} of a share counts as enough."
    elif not run.has_target:
        why = "This algorithm aims at no part of a share. The shares only measure how each agent fares."
    if run.basis == "given":
        enough = f" Then {m.goal} of that counts as enough." if run.has_target else ""
        why = (
            f"Your own numbers stand in for these shares from here on: {short_text(m.units[agent])} for "
            f"{m.name(agent)}.{enough}"
        )
    elif run.basis != "exact" and (epsilon := run.variation.epsilon):
        why = (
            f"The search stopped once its splits were good enough for ε = {decimal_text(epsilon)}. "
            "From here on, “share” means the poorest bundle found, which may fall short of the best."
        )
    elif run.basis != "exact":
        why += f" Unproven shares count at their {run.basis} bounds."
    return Words(
        f"Each agent splits the {counted(len(run.instance.items), 'item')} into "
        f"{counted(len(m.units), 'bundle')}, making the poorest as good as possible. Its worth is their "
        f"share: {value} for {m.name(agent)}.",
        why,
        "Section 2",
        "shares",
    )


def _set_aside(m: Moment) -> Words:
    agents = m.step.agents
    zero = (
        f"{m.who(agents)} cannot fill {counted(len(m.units), 'bundle')} with something they value, so their "
        f"{verb(agents, 'share is', 'shares are')} zero."
    )
    if any(m.run.shares[agent].lower for agent in agents):
        zero = f"The share counts as zero for {m.who(agents)}."
    return Words(
        zero if m.run.definition.own else f"{zero} They stand aside until the leftovers.",
        "Any part of zero is zero, so an empty bundle already keeps the promise."
        if m.run.has_target
        else "An empty bundle is already worth a share of zero.",
        "Not in the paper",
        "shares",
    )


def _first_leftover(m: Moment) -> Ask | None:
    """Only additive agents with a share have all that decides it on the screen."""
    if len(m.units) == 1 or not all(m.units) or not m.run.instance.is_additive:
        return None
    item, agents = m.step.items[0], range(len(m.units))
    taker = _taker(m, item)
    keen = [agent for agent in agents if m.ratio(agent, (item,))] or agents
    levels = {agent: m.ratio(agent, m.before.holdings[agent].items) for agent in keen}
    return Ask(
        f"The algorithm has stopped with {counted(len(m.step.items), 'leftover')}. Who gets "
        f"{m.what((item,))}?",
        "Each goes in turn to whoever is furthest behind, among those who value it if anyone does. "
        "Ties go by the table's order.",
        agent_answers(m, agents, [taker], [agent for agent in keen if levels[agent] == levels[taker]]),
    )


def _taker(m: Moment, item: int) -> int:
    return next(agent for agent in m.step.agents if item in m.state.holdings[agent].leftovers)


def _leftovers(m: Moment) -> Words:
    first, *rest = m.step.items
    later = f" The other {'goes' if len(rest) == 1 else f'{len(rest)} go'} by the same rule." if rest else ""
    return Words(
        f"The {'first' if rest else 'one'} leftover, {m.what((first,))}, goes to "
        f"{m.name(_taker(m, first))}.{later}",
        "More items never lower a bundle's worth, so whatever was reached before still holds.",
        "Not in the paper",
        "leftovers",
    )


def _result(m: Moment) -> Words:
    run, holdings = m.run, m.state.holdings
    ranked = [agent for agent, unit in enumerate(m.units) if unit]
    if run.short:
        short = listing([f"{m.name(a)} ({m.worth(a, holdings[a].earned)})" for a in run.short])
        caption = f"Before leftovers, {short} {verb(run.short, 'is', 'are')} short of {m.goal}."
    elif ranked:
        agent = min(ranked, key=lambda a: m.ratio(a, holdings[a].earned))
        when = " before leftovers" if any(holding.leftovers for holding in holdings) else ""
        reached = f"Everyone has reached {m.goal}" if run.has_target else "Every item is given out"
        if run.basis == "lower":
            reached += ", counting shares at their lower bounds"
        caption = (
            f"{reached}. The lowest{when} is {m.name(agent)}, with "
            f"{m.of_share(agent, holdings[agent].earned)}."
        )
    else:
        kept = "keeps the promise" if run.has_target else "reaches it"
        caption = f"Every share is zero, so any allocation {kept}."
    return Words(caption, promise(run), run.definition.theorem, "result")


COMMON_TELLERS: dict[str, Teller] = {
    "shares": _shares,
    "set-aside": _set_aside,
    "leftovers": _leftovers,
    "result": _result,
}
COMMON_ASKERS: dict[str, Asker] = {"leftovers": _first_leftover}


# Words for the reductions that give away one item or two, and for the search that finds none.


TOP_ROW = "If it works for several, the top row wins."


def find_answers(m: Moment, found: Sequence[Find]) -> tuple[Answer, ...]:
    """Whom a search of the table picks: the first for whom it works, or nobody."""
    able = [find.agent for find in found if find.met]
    return agent_answers(m, m.step.among, able[:1], able, nobody=True)


def near_miss(m: Moment, found: Sequence[Find]) -> str:
    """A sentence on the find that comes closest, after a space; or nothing, if there were no items to try."""
    if (find := nearest(found)) is None:
        return ""
    return (
        f" The nearest is {m.lot(find.items)}, at {m.worth(find.agent, find.items)} for {m.name(find.agent)}."
    )


def ask_who_leaves(m: Moment) -> Ask | None:
    """The question is the same whether or not the search succeeds."""
    answers = find_answers(m, m.per_step(reduction_finds))
    singles_off = "reduce-single" in m.run.skipped
    if m.step.kind != "reduce-single" and tries_pairs(m):
        singles = "Single items are switched off" if singles_off else "No single item is enough now"
        return Ask(
            f"{singles}. Do two small items together reach {m.goal} for anyone?",
            f"Ringed: each one's first such pair from the left, or else their best. {TOP_ROW}",
            answers,
        )
    if singles_off:
        return None
    return Ask(
        f"Does one item alone reach {m.goal} for anyone? They would leave with it.",
        f"Ringed: each one's first such item from the left, or else their best. {TOP_ROW}",
        answers,
    )


def tell_single(m: Moment) -> Words:
    (agent,), items, rest = m.step.agents, m.step.items, len(m.state.active)
    return Words(
        f"{m.name(agent)} leaves with {m.what(items)}, worth {m.of_share(agent, items)}: a reduction.",
        "One item spoils just one bundle of anyone's best split, so a whole bundle remains for each agent "
        "still here."
        if rest
        else f"{m.name(agent)} was the last one waiting, so there is no other share to protect.",
        "Lemma 3.1",
        "reduce-single",
        ("split-mends",) if rest else (),
    )


def tell_pair(m: Moment) -> Words:
    (agent,), items = m.step.agents, m.step.items
    rival = m.keenest(m.state.active, items)
    return Words(
        f"{m.name(agent)} leaves with {m.what(items)}, together worth {m.of_share(agent, items)}: a "
        "reduction.",
        "Nobody is left whose share could suffer."
        if rival is None
        else f"The pair costs the others a share at most ({m.worth(rival, items)}, to "
        f"{m.name(rival)}). If it spoils two of their bundles, the two remainders still make a whole one.",
        "Lemma 3.2",
        "reduce-pair",
        ("pair-reduction", "split-mends"),
    )


def none_applies(m: Moment) -> str:
    """The caption of a search for a reduction that finds none."""
    singles, pairs = "reduce-single" not in m.run.skipped, tries_pairs(m)
    if not (singles or pairs):
        return "Reductions by one item or two are switched off."
    what = " and no ".join((["single item"] if singles else []) + (["pair of small items"] if pairs else []))
    return f"No {what} reaches {m.goal} for anyone waiting.{near_miss(m, m.per_step(reduction_finds))}"


# The words of an algorithm that has no script.


def exchange(m: Moment, agent: int) -> str:
    """What the step does to an agent's items: "gets Rug, which makes 40%". Empty if it does nothing."""
    before, after = set(m.before.holdings[agent].items), set(m.state.holdings[agent].items)
    moves = ("gets", sorted(after - before)), ("gives up", sorted(before - after))
    text = " and ".join(f"{action} {m.what(items, 4)}" for action, items in moves if items)
    return text and f"{text}, which makes {m.worth(agent, sorted(after))}"


def _plain(m: Moment) -> Words:
    if isinstance(m.step, FaultStep):
        return Words(f"The run stops: your function {m.step.fault}.", m.step.place, "", "")
    changes = [f"{m.name(agent)} {text}" for agent in range(len(m.units)) if (text := exchange(m, agent))]
    if len(changes) > 3:
        changes[2:] = [f"the items of {len(changes) - 2} others change too"]
    return Words(f"{'; '.join(changes)}." if changes else "No item changes hands.", m.step.note, "", "")


def plain_script(run: Run) -> Script:
    """The phases that the run went through, and for each of its own steps, who gains and loses what."""
    phases = {step.phase: Purpose(step.phase.replace("-", " ").capitalize()) for step in run.steps}
    phases |= FIRST_PHASE if run.fault else FIRST_PHASE | LAST_PHASE
    tellers: dict[str, Teller] = {step.kind: _plain for step in run.steps}
    return Script(phases, {}, tellers | COMMON_TELLERS, COMMON_ASKERS, COMMON_TERMS)
