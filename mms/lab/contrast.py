"""Words for two runs side by side: what tells them apart, and what each agent gets."""

from collections.abc import Iterator

from mms.engine.moment import Moment, listing
from mms.engine.run import Run
from mms.lab.difference import renamed
from mms.lesson.narration import option_labels
from mms.lesson.titles import RULE_TITLES
from mms.model.instance import Instance
from mms.model.numbers import counted, decimal_text, percent_text


def labels(old: Run, new: Run) -> tuple[str, str]:
    """A heading for each run, which names only what is not the same in the other."""
    differing = [
        pair for pair in zip(_traits(old, new), _traits(new, old), strict=True) if pair[0] != pair[1]
    ]
    before, after = ("; ".join(pair[side] for pair in differing) for side in (0, 1))
    return f"Before: {before}".removesuffix(": "), f"After: {after}".removesuffix(": ")


def _traits(run: Run, other: Run) -> Iterator[str]:
    yield _table_trait(run.instance, other.instance)
    yield run.definition.title
    yield (
        f"without {listing([RULE_TITLES[rule] for rule in run.skipped], 9)}"
        if run.skipped
        else "every rule on"
    )
    varied = run.variation.target or other.variation.target
    yield f"a target of {decimal_text(run.target)}" if varied else ""
    given = (
        listing([decimal_text(share) for share in run.variation.shares or ()], 6)
        if run.basis == "given"
        else ""
    )
    yield f"your own shares ({given})" if given else "the maximin shares"
    picks = [
        f"“{option_labels(Moment(run, step - 1))[option]}” at step {step}"
        for step, option in run.choices.items()
    ]
    yield listing(picks, 3) if picks else "the default choices"


def _table_trait(table: Instance, other: Instance) -> str:
    if (len(table.agents), len(table.items)) != (len(other.agents), len(other.items)):
        return f"{counted(len(table.agents), 'agent')} and {counted(len(table.items), 'item')}"
    changed = [
        f"{item} is worth {decimal_text(value)} to {agent}"
        for agent, row, other_row in zip(table.agents, table.rows, other.rows, strict=True)
        for item, value, other_value in zip(table.items, row, other_row, strict=True)
        if value != other_value
    ]
    more = f" (one of {len(changed):,} changed values)" if len(changed) > 1 else ""
    return changed[0] + more if changed else ""


def outcome_rows(old: Run, new: Run) -> list[list[str]]:
    """A header, then each agent's items and part of their share in both runs, leftovers included."""
    old_agents = renamed(old.instance.agents, new.instance.agents)
    results = [
        dict(zip(old_agents, _results(old), strict=True)),
        dict(zip(new.instance.agents, _results(new), strict=True)),
    ]
    return [
        ["Agent", "Before", "Of their share", "After", "Of their share"],
        *(
            [agent, *(cell for result in results for cell in result.get(agent, ("not in this table", "")))]
            for agent in dict.fromkeys((*new.instance.agents, *old_agents))
        ),
    ]


def _results(run: Run) -> Iterator[tuple[str, str]]:
    for items, ratio in zip(run.allocation.values(), run.ratios, strict=True):
        yield ", ".join(items) or "nothing", "their share is 0" if ratio is None else percent_text(ratio)
