"""An agent's split of the free positions, and how it is mended when someone leaves with a few of them."""

from collections.abc import Sequence
from fractions import Fraction

from mms.families.later.steps import Split
from mms.model.valuations import Additive, Bundle


def poorest(row: Additive, split: Split) -> Fraction:
    return row.value(min(split, key=row.score))


def opening_split(row: Additive, order: Sequence[int], partition: Split, bundles: int) -> Split:
    """A partition of the items as a split of the positions, with its poorest bundles joined until it fits."""
    place = {item: position for position, item in enumerate(order)}
    split = [tuple(sorted(place[item] for item in bundle)) for bundle in partition]
    while len(split) > bundles:
        first, second, *rest = sorted(split, key=row.score)
        split = [tuple(sorted(first + second)), *rest]
    return tuple(sorted(split))


def paying_bundle(split: Split, gift: Bundle) -> Bundle | None:
    """A bundle that has, for each position of the gift, another that is no later."""
    able = (bundle for bundle in split if len(bundle) >= len(gift))
    return next((b for b in able if all(own <= given for own, given in zip(b, gift, strict=False))), None)


def mended(row: Additive, split: Split, gift: Bundle) -> Split:
    """The split without the gift, in one bundle fewer.

    If one bundle can pay for the whole gift, it makes good what the others lost, and its rest joins the
    poorest. Otherwise the two poorest remainders are joined.
    """
    if paying := paying_bundle(split, gift):
        payment = paying[: len(gift)]
        lost, spare = (p for p in gift if p not in payment), (p for p in payment if p not in gift)
        refund = dict(zip(lost, spare, strict=True))
        loose = [refund.get(p, p) for p in paying[len(gift) :]]
        kept = [[refund.get(p, p) for p in bundle] for bundle in split if bundle != paying]
    else:
        loose, *kept = sorted(([p for p in bundle if p not in gift] for bundle in split), key=row.score)
    if kept:
        min(kept, key=row.score).extend(loose)
    return tuple(sorted(tuple(sorted(bundle)) for bundle in kept))
