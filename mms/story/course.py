"""The Learn page's sections. Each has an example: the first step of some kind in a sample's run."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Section:
    title: str
    text: str
    """Markdown."""
    sample: str
    algorithm: str
    kind: str


SECTIONS = (
    Section(
        "Cut and choose",
        "To share a cake, one cuts and the other chooses. The cutter gets the worse piece, so they cut "
        "evenly.\n\n"
        "A piano cannot be cut, but the idea survives: split the *items* into one bundle per person, as "
        "evenly as you can by your own values. What the poorest bundle is worth is your **maximin share**.",
        "first-example",
        "three-quarters",
        "shares",
    ),
    Section(
        "A whole share is too much to promise",
        "With two people, cut and choose gives both their share. With three it can be impossible: on this "
        "table every share is 40, and every allocation leaves someone with 39 or less.\n\n"
        "So we ask for a *part* of everyone's share, and try to make that part large.",
        "no-full-share",
        "three-quarters",
        "shares",
    ),
    Section(
        "Bag filling",
        "Drop items into a bag until someone says “enough”, give it to them, and start a new bag.\n\n"
        "A moment before, nobody wanted the bag, and one small item adds little. So nobody thinks it is "
        "worth more than a share, and enough is left for everyone else.",
        "small-items",
        "bag-filling",
        "bag-full",
    ),
    Section(
        "Large items break it",
        "The last item into a bag may be the largest there is. If that is worth a part α of a share, bags "
        "must be closed at 1 − α to be safe.\n\n"
        "One piano makes that promise nearly worthless.",
        "large-item",
        "bag-filling",
        "largest-item",
    ),
    Section(
        "Reductions give 1/2",
        "If one item is worth half a share to someone, let them leave with it. That spoils only one bundle "
        "of anyone's best split, and there is one person fewer, so no share falls. This is a "
        "**reduction**.\n\n"
        "When none is left, α is under 1/2, and bag filling gives everyone half.",
        "half",
        "half",
        "reduce-single",
    ),
    Section(
        "Heavy items and clusters give 2/3",
        "Aim higher, and some items are too small to satisfy anyone but too **heavy** for a bag. Hand "
        "those out first, by a matching, and use bags only to top people up.\n\n"
        "Agents with no rival for their heavy item form the first **cluster**. The others compete, and "
        "wait.",
        "two-clusters",
        "two-thirds",
        "alternating-paths",
    ),
    Section(
        "Merging gives 3/4",
        "For 3/4, even *pairs* of items can be too heavy for a bag. Such a pair is **merged** and matched "
        "as one lot, and those who get one without a rival form a second cluster.\n\n"
        "Everyone else is in the third, for whom all that remains is small.",
        "three-clusters",
        "three-quarters",
        "merge",
    ),
    Section(
        "Minimal bags, in order",
        "Bags now start full and shrink until no item can be spared. If several agents accept one, a fixed "
        "**priority order** decides, and a contested heavy item may be *borrowed* from whoever holds it.\n\n"
        "Every bundle then costs the others so little that the last agent still reaches 3/4.",
        "three-clusters",
        "three-quarters",
        "bag-shrink",
    ),
)
