"""Runs whose values, shares or steps were changed afterwards, so that a check has something to find."""

from dataclasses import replace
from fractions import Fraction

from mms.model.set_functions import Table
from mms.model.valuations import Additive
from tests.parts import SCHEDULES


def lemmas_of(*algorithms):
    return sorted({lemma.id for name in algorithms for _, lemmas in SCHEDULES[name] for lemma in lemmas})


def step_of(run, kind):
    return next(step for step in run.steps if step.kind == kind)


def restepped(run, kind, **changes):
    """The run with fields of its first step of that kind changed. A function is given the old value."""
    old = step_of(run, kind)
    fields = {name: new(getattr(old, name)) if callable(new) else new for name, new in changes.items()}
    return replace(run, steps=tuple(replace(step, **fields) if step is old else step for step in run.steps))


def relaid(run, kind, *bundles):
    return restepped(run, kind, layout=lambda layout: replace(layout, bundles=bundles))


def holding(run, kind, **firsts):
    """The run in which some agents, by name, hold other items after the first step of that kind."""

    def changed(state):
        held = zip(run.instance.agents, state.holdings, strict=True)
        return replace(state, holdings=tuple(replace(h, first=firsts.get(name, h.first)) for name, h in held))

    return restepped(run, kind, state=changed)


def with_valuation(run, agent, valuation):
    valuations = list(run.instance.valuations)
    valuations[agent] = valuation
    return replace(run, instance=replace(run.instance, valuations=tuple(valuations)))


def with_values(run, agent, **values):
    row = zip(run.instance.items, run.instance.valuations[agent].values, strict=True)
    return with_valuation(
        run, agent, Additive(tuple(Fraction(values.get(item, value)) for item, value in row))
    )


def with_function(run, agent, function):
    """The agent values a set of item numbers as the function says, whatever class that is in."""
    size = len(run.instance.items)
    sets = ({item for item in range(size) if mask >> item & 1} for mask in range(1 << size))
    return with_valuation(run, agent, Table(tuple(Fraction(function(items)) for items in sets)))


def with_share(run, agent, lower, upper):
    shares = list(run.shares)
    shares[agent] = replace(shares[agent], lower=Fraction(lower), upper=Fraction(upper))
    return replace(run, shares=tuple(shares))
