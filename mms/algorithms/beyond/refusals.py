"""Which instances each algorithm covers. A refusal is a clause that says why not; None accepts."""

from mms.model.classes import CLASS_NAMES, verdict
from mms.model.demand import demand_refusal
from mms.model.functions import Kind
from mms.model.instance import Instance
from mms.model.oracles import clause_refusal
from mms.shares import all_shares
from mms.shares.general.problem import MAX_EXACT_ITEMS

MAX_GUESSING_AGENTS = 20
MAX_GUESSING_SIZE = 1200
"""Agents times items. The rounds grow with the square of the agents, and a round's work with this product."""

MAX_FIFTH_ITEMS = 24
"""The most items for `xos-fifth`. Beyond MAX_EXACT_ITEMS, the bounds on every share must also meet."""


def submodular(instance: Instance) -> str | None:
    return _too_many_rounds(instance) or _outside(instance, "submodular")


def xos(instance: Instance) -> str | None:
    return _too_many_rounds(instance) or _outside(instance, "xos") or _no_demand(instance)


def xos_fifth(instance: Instance) -> str | None:
    return (
        _too_many_items(instance, MAX_FIFTH_ITEMS)
        or _outside(instance, "xos")
        or _no_clauses(instance)
        or _unproven(instance)
    )


def subadditive(instance: Instance) -> str | None:
    return _outside(instance, "subadditive") or _too_many_items(instance, MAX_EXACT_ITEMS)


def _outside(instance: Instance, kind: Kind) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if not (found := verdict(valuation, kind, instance.items)).holds:
            return (
                f"it needs {CLASS_NAMES[kind]} agents, and “{agent}” does not qualify "
                f"({found.reason.removesuffix('.')})"
            )
    return None


def _too_many_rounds(instance: Instance) -> str | None:
    agents, items = len(instance.agents), len(instance.items)
    if agents <= MAX_GUESSING_AGENTS and agents * items <= MAX_GUESSING_SIZE:
        return None
    return (
        f"it guesses shares for up to {MAX_GUESSING_AGENTS} agents, with agents × items up to "
        f"{MAX_GUESSING_SIZE:,}, and this is {agents} × {items:,}"
    )


def _too_many_items(instance: Instance, limit: int) -> str | None:
    if (items := len(instance.items)) <= limit:
        return None
    return (
        f"it needs every agent's exact best split, so it takes up to {limit} items, and there are {items:,}"
    )


def _unproven(instance: Instance) -> str | None:
    if len(instance.items) > MAX_EXACT_ITEMS:
        for agent, share in zip(instance.agents, all_shares(instance), strict=True):
            if not share.proven:
                return (
                    f"it needs every agent's exact best split, which is certain only up to {MAX_EXACT_ITEMS} "
                    f"items, and that of “{agent}” could not be proven"
                )
    return None


def _no_clauses(instance: Instance) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if refusal := clause_refusal(valuation):
            return f"it needs XOS queries, which “{agent}” cannot answer: {refusal}"
    return None


def _no_demand(instance: Instance) -> str | None:
    for agent, valuation in zip(instance.agents, instance.valuations, strict=True):
        if refusal := demand_refusal(valuation):
            return f"it needs demand queries, which “{agent}” cannot answer: {refusal}"
    return None
