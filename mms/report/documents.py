"""The JSON documents of `mms solve`."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from typing import TYPE_CHECKING, Any

from mms.engine.moment import Moment, moments
from mms.engine.run import Run
from mms.engine.steps import BagStep, EmptyStep, EnvyStep, FaultStep, GraphStep, Lot, Step
from mms.engine.units import in_percent
from mms.families.four_agents.layout import LayoutStep
from mms.families.later.reading import before
from mms.families.later.steps import Positions, PositionStep
from mms.formats import write_json
from mms.lesson.explained import check_run
from mms.lesson.lemma import Check, first_failure
from mms.lesson.narration import option_labels, tell
from mms.model.instance import Instance
from mms.model.names import bare
from mms.model.numbers import exact_text
from mms.model.valuations import Bundle
from mms.shares import Share

if TYPE_CHECKING:
    from mms.compare import Outcome

# A run's steps as JSON: enough to redraw or recheck each of them, with agents and items by name.


def steps_json(run: Run) -> list[dict[str, Any]]:
    return [_common(m) | _facts(m) for m in moments(run)]


def _common(m: Moment) -> dict[str, Any]:
    step, words = m.step, tell(m)
    entry = {
        "kind": step.kind,
        "phase": step.phase,
        "agents": _agents(m, step.agents),
        "items": _items(m, step.items),
        "text": in_percent(words.caption),
        "why": in_percent(words.why),
        "reference": words.reference,
        "holdings": {
            m.run.instance.agents[agent]: {
                "role": str(holding.role),
                "first": _items(m, holding.first),
                "second": _items(m, holding.second),
                "leftovers": _items(m, holding.leftovers),
            }
            for agent, holding in enumerate(step.state.holdings)
        },
    }
    extras = {
        "heavy": exact_text(step.state.heavy),
        "merged": [_items(m, lot) for lot in step.state.merged],
        "among": _agents(m, step.among),
        "pool": _items(m, step.pool),
    }
    choice = (
        {"options": list(map(bare, labels)), "chosen": step.choice.chosen}
        if step.choice and (labels := option_labels(m))
        else {}
    )
    return entry | choice | {name: value for name, value in extras.items() if value}


def _facts(m: Moment) -> dict[str, Any]:
    """What only some types of step have."""
    step = m.step
    facts: dict[str, Any] = {}
    if isinstance(step, EmptyStep):
        facts = {"phases": list(step.phases), "reason": step.reason}
    elif isinstance(step, GraphStep):
        graph = step.graph
        lots = [_items(m, lot) for lot in graph.lots]
        facts = {
            "graph": {"agents": _agents(m, graph.agents), "lots": lots, "edges": _edges(m, graph.edges)},
            "matching": _edges(m, graph.matching),
            "reached": _agents(m, graph.reached),
        }
    elif isinstance(step, EnvyStep):
        facts = {"envy": [_agents(m, pair) for pair in step.envy]}
    elif isinstance(step, BagStep):
        claims = [
            {
                "agent": _agent(m, claim.agent),
                "role": str(claim.role),
                "need": str(claim.need),
                "offer": str(claim.offer),
                "lender": _agent(m, claim.lender),
            }
            for claim in step.claims
        ]
        facts = {"claims": claims, "lender": _agent(m, step.lender)}
    elif isinstance(step, LayoutStep):
        facts = {"bundles": [_items(m, bundle) for bundle in step.layout.bundles]}
    elif isinstance(step, PositionStep):
        facts = {"after": _positions(m, step.after)}
    elif isinstance(step, FaultStep):
        return {}
    rest = [field.name for field in fields(step)[len(fields(Step)) :] if field.name not in facts]
    return facts | ({"details": {name: _plain(getattr(step, name)) for name in rest}} if rest else {})


def _positions(m: Moment, after: Positions) -> dict[str, Any]:
    """Positions count from 0. Their values are given only where they change."""
    held = dict(zip(m.run.instance.agents, map(list, after.held), strict=True))
    entry = {"held": held, "free": list(after.free), "bags": _plain(after.bags)}
    if m.step.kind == "sort" or after.rows is not before(m).rows:
        entry["values"] = {
            m.run.instance.agents[agent]: _plain(row.values) for agent, row in enumerate(after.rows)
        }
    return entry


def _plain(value: object) -> object:
    """Any other record, with agents and items as indices and fractions as text."""
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple | list | frozenset):
        return list(map(_plain, sorted(value) if isinstance(value, frozenset) else value))
    return value if isinstance(value, int | None) else str(value)


def _agent(m: Moment, agent: int | None) -> str | None:
    return None if agent is None else m.run.instance.agents[agent]


def _agents(m: Moment, agents: Iterable[int]) -> list[str]:
    return list(map(m.run.instance.agents.__getitem__, agents))


def _items(m: Moment, items: Iterable[int]) -> list[str]:
    return list(map(m.run.instance.items.__getitem__, items))


def _edges(m: Moment, edges: Iterable[tuple[int, Lot]]) -> list[list[object]]:
    return [[m.run.instance.agents[agent], _items(m, lot)] for agent, lot in edges]


def run_json(run: Run, checks: Sequence[Check] | None = None) -> dict[str, Any]:
    """The document that `mms solve --json` prints."""
    names = run.instance.agents
    agents = _agents_json(run.instance, run.shares, run.bundles)
    for agent, entry in enumerate(agents):
        entry["values"] = list(map(str, run.instance.rows[agent]))
    for entry, earned, unit, ratio in zip(
        agents, run.values_before_leftovers, run.units, run.ratios, strict=True
    ):
        entry |= {"ratio": exact_text(ratio), "value_before_leftovers": str(earned), "unit": str(unit)}
    document: dict[str, Any] = {
        "format": 1,
        "algorithm": run.algorithm,
        "guarantee": exact_text(run.guarantee),
        "target": str(run.target) if run.has_target else None,
        "basis": run.basis,
        "epsilon": exact_text(run.variation.epsilon),
        "skipped": list(run.skipped),
        "seed": run.variation.seed,
        "short": [names[agent] for agent in run.short],
        "items": list(run.instance.items),
        "agents": agents,
        "steps": steps_json(run),
    }
    if run.fault:
        document["fault"] = run.fault
    if not run.instance.is_additive:
        document["instance"] = json.loads(write_json(run.instance), parse_float=str)
    if checks is not None:
        document["checks"] = [_check_json(run, check) for check in checks]
    if checks is not None or run.target != run.usual_target:
        failure = first_failure(check_run(run) if checks is None else checks)
        document["first_failure"] = failure and _check_json(run, failure)
    return document


def _check_json(run: Run, check: Check) -> dict[str, Any]:
    return {
        "lemma": check.lemma,
        "step": check.step,
        "holds": check.status != "fails",
        "vacuous": check.status == "vacuous",
        "slack": exact_text(check.slack),
        "agents": [run.instance.agents[agent] for agent in check.agents],
        "text": in_percent(check.text),
    }


def outcome_json(instance: Instance, shares: Sequence[Share], outcome: "Outcome") -> dict[str, Any]:
    """The same for a yardstick, which has no steps."""
    return {
        "format": 1,
        "algorithm": outcome.algorithm,
        "guarantee": exact_text(outcome.guarantee),
        "min_ratio": exact_text(outcome.min_ratio),
        "proven": outcome.proven,
        "note": outcome.note,
        "agents": _agents_json(instance, shares, outcome.bundles),
        "steps": [],
    }


def _agents_json(
    instance: Instance, shares: Sequence[Share], bundles: Sequence[Bundle]
) -> list[dict[str, Any]]:
    return [
        {
            "name": instance.agents[agent],
            "items": [instance.items[item] for item in bundle],
            "value": str(value := instance.value(agent, bundle)),
            "ratio": str(value / share.upper) if share.upper else None,
            "share": {
                "lower": str(share.lower),
                "upper": str(share.upper),
                "partition": [[instance.items[item] for item in part] for part in share.partition],
            },
        }
        for agent, (share, bundle) in enumerate(zip(shares, bundles, strict=True))
    ]
