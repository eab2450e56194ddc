"""The Learn course. Each section shows one step of a run, and asks one question about it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal

from mms.engine.algorithm import Variation
from mms.engine.run import Run, run_algorithm
from mms.families.registry import choose
from mms.lab.random_tables import named
from mms.samples import Sample, samples
from mms.shares import all_shares


@dataclass(frozen=True)
class Reply:
    """An answer on offer, and what is said to whoever picks it."""

    label: str
    feedback: str
    right: bool = False


@dataclass(frozen=True)
class Section:
    """`text` has paragraphs and **bold** words, and no other markup. `step` counts from 1.

    `table` is a sample, which is run as its file asks, or else rows of values.
    """

    title: str
    text: str
    table: str | tuple[tuple[int, ...], ...]
    step: int
    question: str
    replies: tuple[Reply, ...]
    tab: Literal["step", "why"] = "step"
    target: Fraction | None = None


@cache
def example(section: Section) -> Run:
    table = section.table
    sample = samples()[table] if isinstance(table, str) else Sample(named(table, section.title), None, (), ())
    instance, variation = sample.instance, Variation(target=section.target)
    return run_algorithm(
        instance, choose(instance, sample.algorithm), all_shares(instance), sample.skip, variation
    )


SECTIONS = (
    Section(
        "What is a fair share?",
        "To share a cake, one cuts and the other chooses. The cutter gets the worse piece, so they cut "
        "evenly.\n\n"
        "A piano cannot be cut, but the idea survives. Split the items into one bundle for each person, or "
        "**agent**, as evenly as you can by your own values. What the poorest bundle is worth is your "
        "**share**.",
        "first-example",
        1,
        "Ben's values add up to 20. Why is his share 9, and not 10?",
        (
            Reply("Ann takes the piano", "A share depends on your own values alone."),
            Reply("No split gives him 10 and 10", "His best split is 9 and 11, and he picks last.", True),
            Reply("One item is left over", "A split uses every item."),
        ),
    ),
    Section(
        "A whole share is too much to promise",
        "With two agents, cut and choose gives both their share. With three it can be impossible. "
        "On this table "
        "every share is 40, and every allocation leaves someone with 39 or less.\n\n"
        "So we promise everyone a part of their share, and make that part as large as we can. This course "
        "works up to 3/4.",
        "no-full-share",
        1,
        "What would 3/4 promise each agent here?",
        (
            Reply("30", "That is 3/4 of 40. From here on, values are shown in percent of a share.", True),
            Reply("39", "That can be had here, but not by a method that works on every table."),
            Reply("90", "That is 3/4 of everything. The promise is 3/4 of a share."),
        ),
    ),
    Section(
        "Small items: fill a bag",
        "Drop items into a **bag** until someone says “enough”, give it to them, and start a new bag.\n\n"
        "No item here is worth over 25%. Just before its last item the bag was under 75% to everyone, so it "
        "ends under 100%. It costs the others less than one of their bundles.",
        "small-items",
        4,
        "Ann takes this bag. How much can Ben be sure is left, before he looks?",
        (
            Reply("75%", "He can be sure of more. He began with three whole bundles."),
            Reply("200%", "Three shares, less one at most. That is a share each for him and Cleo.", True),
            Reply("300%", "That is what he began with, and the bag is worth something to him."),
        ),
    ),
    Section(
        "One large item ruins it",
        "The last item into a bag may be the largest there is. To be sure that a bag never costs anyone more "
        "than a share, it must be closed that much earlier.\n\n"
        "Here the piano is worth 90% to Ann.",
        "large-item",
        2,
        "Why does bag filling promise only 10% here?",
        (
            Reply("The other items are worth too little", "They are worth over two shares to everyone."),
            Reply("Only one agent can have the piano", "The others do not need it to reach 75%."),
            Reply(
                "A fuller bag could pass a share with the piano",
                "10% and 90% make one share. So large items must be dealt with first.",
                True,
            ),
        ),
    ),
    Section(
        "Reductions give 1/2",
        "If one item is enough for someone, let them leave with it. This is a **reduction**. "
        "The picture shows "
        "the best split of someone who stays, mended into one bundle fewer.\n\n"
        "Aim at 1/2. Once no item is worth half a share, bag filling does the rest.",
        "half",
        2,
        "Suppose the piano were worth five shares to Cleo. Would her share fall when Ann leaves with it?",
        (
            Reply(
                "No",
                "It lies in one of her bundles. The other two stay whole, for the two agents left.",
                True,
            ),
            Reply("Yes", "Look at her split: how many bundles can one item spoil?"),
        ),
        "why",
    ),
    Section(
        "The first cluster",
        "Aim at 3/4, and an item between 50% and 75% is not enough alone, yet too **large** for a bag. Such "
        "items are handed out first, and bags only fill the gaps.\n\n"
        "Cluster **C1** is the largest group with enough large items to go round, none of which is large to "
        "anyone outside it. Its members may well want the same items.",
        "every-phase",
        5,
        "Who is in C1?",
        (
            Reply(
                "Nobody: every large item has a rival",
                "Ben and Cleo are rivals, but two items serve them both.",
            ),
            Reply("Ben, Cleo and Eva", "Finn wants Eva's piano too, and would be left outside with nothing."),
            Reply("Ben and Cleo", "Two items for two agents, and neither is large to anyone else.", True),
        ),
    ),
    Section(
        "Why three clusters? Pairs need a second",
        "Two small items can overfill a bag as badly as one large one. "
        "So such pairs are **merged** and handed "
        "out like large items, and those who can be served in that way form **C2**.\n\n"
        "Here merging is switched off. Dev ends at 60%, and the picture shows what the others cost him.",
        "without-merge",
        31,
        "What went wrong for Dev?",
        (
            Reply("His share was too high", "It is 100, and his split shows four bundles of that."),
            Reply(
                "Bundles cost him more than a share",
                "Items of 37% went into other people's bags. Merging would have made two of them his first "
                "part.",
                True,
            ),
            Reply(
                "He turned down a bag that was enough",
                "He took the first bag that he was offered and accepted.",
            ),
        ),
        "why",
    ),
    Section(
        "Why three clusters? Rivals need a third",
        "Everyone left is in **C3**, where the large items are too few to go round. Giving one away for good "
        "would cost a rival too much, so it is only a **loan**. A rival who can complete it may take it "
        "over.\n\n"
        "Here lending is switched off, and Cleo ends at 50%.",
        "without-lending",
        26,
        "Ann's bundle costs Cleo more than a share. What would lending have changed?",
        (
            Reply(
                "Cleo could have claimed a smaller bag, with Ann's loan",
                "With lending, nobody leaves with a first part and a bag that are both far more than a rival "
                "needs.",
                True,
            ),
            Reply("Ann would have joined C1", "Cleo wants the same item, so it stays contested."),
            Reply("The items would be worth more", "No rule changes anyone's values."),
        ),
        "why",
    ),
    Section(
        "Can the items run out?",
        "A bag starts with all that is unassigned, and shrinks until no item can be spared. "
        "It is then offered in "
        "a fixed order, in which you come before anyone whose first part you **envy**.\n\n"
        "Here that order is switched off, and the items do run out for Cleo.",
        "without-priority",
        22,
        "Cleo envies Ann's piano. How would being asked before Ann protect her?",
        (
            Reply("She could take the piano", "In C1 and C2 a first part is kept for good."),
            Reply(
                "Ann could only get a bag that is too little for Cleo",
                "So a dear first part always comes with a cheap bag, and the two cost Cleo under a share.",
                True,
            ),
            Reply("She would get a larger bag", "Every bag is as small as it can be."),
        ),
        "why",
    ),
    Section(
        "Why they never do: add up",
        "With every rule on, look through the eyes of someone in C3. "
        "Whoever has left cost them under a share, "
        "apart from one extra quarter in all. A first part in C1 or C2 costs them under half.\n\n"
        "They began with a whole bundle for everyone, so something must be left. "
        "Step on, and watch the count.",
        "every-phase",
        22,
        "Ben is about to leave, and the count will then allow 100% for him. What must be left for Eva?",
        (
            Reply("25%", "That is the quarter to spare, which is taken off one whole share."),
            Reply("75%", "Five shares, less four and a quarter. Eva needs only 50% for a loan.", True),
            Reply("125%", "That is the count now, while Ben's first part counts as half."),
        ),
        "why",
    ),
    Section(
        "When adding up is not enough",
        "To an agent of C1, someone else's bundle can be worth more than a share. "
        "One here costs Ben 104%.\n\n"
        "So the proof paints large pieces **blue** and counts only the **white** rest. No blue item fills a "
        "bundle, so there is plenty of white, and each white part that others take is small. "
        "C2 needs the same "
        "idea, with four colours.",
        "blue-and-white",
        23,
        "Why does a dear blue item not hurt this count?",
        (
            Reply("Blue items are given back", "They are not. The count never relies on them."),
            Reply("Blue items are worth under half a share", "Here they are worth more than that to Ben."),
            Reply(
                "It uses up a part that could have been white",
                "Each agent gets just two parts, so every blue one is a white one fewer.",
                True,
            ),
        ),
        "why",
    ),
    Section(
        "Why 3/4, and not more?",
        "A bag adds up to twice the gap, so to reach a target t, items count as large from 2t − 1. "
        "At 3/4 that is "
        "1/2, and two small items cost a share at most. Every count above depends on that.\n\n"
        "Here the target is 9/10, so items stay small up to 80%. Ann leaves with two of them, and Cleo is "
        "left short.",
        (
            (45, 45, 25, 30, 30, 25, 25, 25, 25, 25),
            (15, 15, 70, 30, 30, 30, 30, 30, 25, 25),
            (70, 70, 70, 30, 30, 30, 0, 0, 0, 0),
        ),
        2,
        "At a target of 4/5, what is the most that two small items could cost?",
        (
            Reply("Just under 80%", "That is the target. Items are small up to 2 × 80% − 100%."),
            Reply("Just under 100%", "That is so at 3/4, where items are small up to 50%."),
            Reply(
                "Just under 120%",
                "That is over a share, so this argument ends at 3/4. "
                "Later algorithms get further by other means.",
                True,
            ),
        ),
        "why",
        Fraction(9, 10),
    ),
)
