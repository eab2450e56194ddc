"""The course's exercises with piles. Each comes with its verdict on every total that the student can reach,
so the page answers at once, even while Python is still loading."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from mms.engine.moment import listing
from mms.model.instance import Instance
from mms.shares import all_shares

ENOUGH, SHARE = 75, 100


@dataclass(frozen=True)
class Remark:
    caption: str
    why: str
    solved: bool = False


@dataclass(frozen=True)
class Exercise:
    """`remarks` go by the poorest pile once all things are placed, or by the bag as it fills.

    `start` is said before that. Pressing `reveal` puts things into piles in the order of `solution`. A bag
    takes nothing more once it is worth `enough`.
    """

    kind: Literal["split", "bag"]
    things: tuple[tuple[str, int], ...]
    piles: tuple[str, ...]
    tray: str
    unit: str
    scale: int
    start: Remark
    remarks: dict[int, Remark]
    reveal: str
    solution: tuple[tuple[int, int], ...]
    enough: int = 0


def split(instance: Instance, agent: int, others: Sequence[str]) -> Exercise:
    """Make a pile for each person. The others choose first."""
    values, count = [int(value) for value in instance.rows[agent]], len(others) + 1
    share = all_shares(Instance.from_rows([values] * count))[0]
    best, total = int(share.lower), sum(values)
    choose = f"{listing(others)} {'choose' if others[1:] else 'chooses'} first"
    remarks = {
        worth: Remark(f"{choose}, so you are sure of {worth}.", "You can do better. Move something.")
        for worth in range(best)
    }
    remarks[best] = Remark(
        f"You are sure of {best}, and no split does better. That is called your share.",
        f"Everything is worth {total} to you, but things cannot be cut, so {count} equal piles "
        + ("are a piece of luck." if best * count == total else "cannot be had."),
        solved=True,
    )
    return Exercise(
        "split",
        tuple(zip(instance.items, values, strict=True)),
        tuple(f"Pile {number}" for number in range(1, count + 1)),
        "Not in a pile yet",
        "",
        total,
        Remark("Put every thing into a pile.", "The numbers say what each is worth to you."),
        remarks,
        "Show me the best",
        tuple((item, pile) for pile, bundle in enumerate(share.partition) for item in bundle),
    )


def bag(instance: Instance) -> Exercise:
    """Fill the first agent's bag, as dearly as the rule allows. All three agents have that agent's values."""
    share = all_shares(instance)[0].lower
    values = [int(SHARE * value / share) for value in instance.rows[0]]
    bags = _bags(values)
    dearest, name = max(bags), instance.agents[0]
    return Exercise(
        "bag",
        tuple(zip(instance.items, values, strict=True)),
        (f"{name}'s bag",),
        f"Left for {listing(instance.agents[1:])}",
        "%",
        170,
        Remark("The bag is empty.", f"{name} says “enough” at {ENOUGH}%."),
        {worth: _about_bag(worth, dearest, values, name) for worth in range(1, dearest + 1)},
        "Show me the dearest bag",
        tuple((item, 0) for item in bags[dearest]),
        ENOUGH,
    )


def _bags(values: Sequence[int]) -> dict[int, tuple[int, ...]]:
    """One bag of each worth that filling can reach. Adding the largest item last loses none of them."""
    bags: dict[int, tuple[int, ...]] = {0: ()}
    for item in sorted(range(len(values)), key=values.__getitem__):
        bags = {worth + values[item]: (*held, item) for worth, held in bags.items() if worth < ENOUGH} | bags
    return bags


def _about_bag(worth: int, dearest: int, values: Sequence[int], name: str) -> Remark:
    left = sum(values) - worth
    if worth < ENOUGH:
        return Remark(f"The bag is worth {worth}%, which is not enough yet.", "Drop in another thing.")
    caption = f"“Enough!” {name} leaves with {worth}%, and {left}% is left for the other two."
    if left < 2 * ENOUGH:
        why = (
            f"They need {2 * ENOUGH}% between them, so one of them ends short. One large item has ruined it."
        )
        return Remark(caption, why, solved=True)
    if worth > SHARE:
        return Remark(caption, "That is under a share each. Can you leave them too little altogether?")
    if dearest > SHARE:
        return Remark(caption, "That is still a share each. Take something out, and try another order.")
    why = (
        f"That is a share each, and no bag can do worse: it is under {ENOUGH}% before its last thing, which "
        f"adds {max(values)}% at most."
    )
    return Remark(caption, why, solved=True)
