"""The Learn course. A section is an exercise with piles, or one step of a run with a question about it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal

from mms.course import by_hand
from mms.engine.algorithm import Variation
from mms.engine.run import Run, run_algorithm
from mms.families.registry import choose
from mms.model.instance import Instance
from mms.samples import samples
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

    `table` is a sample, which is run as its file asks, unless an `exercise` is made from it. The player shows
    its picture and caption, and lets the student step on only with `steps`.
    """

    title: str
    text: str
    table: str
    step: int = 1
    question: str = ""
    replies: tuple[Reply, ...] = ()
    tab: Literal["step", "why"] = "step"
    steps: bool = False
    exercise: Callable[[Instance], by_hand.Exercise] | None = None


@cache
def example(section: Section) -> Run:
    sample = samples()[section.table]
    instance, variation = sample.instance, Variation(target=sample.target)
    return run_algorithm(
        instance, choose(instance, sample.algorithm), all_shares(instance), sample.skip, variation
    )


SECTIONS = (
    Section(
        "You cut, Ann chooses",
        "You are Ben, and you and Ann own five things. Put them into two piles. Ann chooses first, so expect "
        "to get the poorer one.\n\n"
        "Drag a thing, or press it and then a pile. On a keyboard, Tab goes to a thing, and ↑ and ↓ move it.",
        "first-example",
        exercise=partial(by_hand.split, agent=1, others=("Ann",)),
    ),
    Section(
        "A third person",
        "Cleo moves in, so now you make three piles and choose last.\n\n"
        "Your **share** is the most that you can make sure of in this way. It depends on your own values "
        "alone. From here on a person is an **agent**, a thing is an **item**, and a pile is a **bundle**.",
        "first-example",
        exercise=partial(by_hand.split, agent=1, others=("Ann", "Cleo")),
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
        "Drop items into a **bag** until someone says “enough”. They leave with it, and you start a new "
        "bag.\n\n"
        "Here three agents value the items alike, and everything together makes three shares. Fill the first "
        "bag. Can you make it cost the others more than one share?",
        "small-items",
        exercise=by_hand.bag,
    ),
    Section(
        "One large item ruins it",
        "The rule is the same, and there are three shares again, but now one item is a piano.\n\n"
        "Fill the bag so that too little is left for the other two. The rest of this course is there to "
        "prevent that.",
        "large-item",
        exercise=by_hand.bag,
    ),
    Section(
        "Reductions give 1/2",
        "If one item is enough for someone, let them leave with it. This is a **reduction**. "
        "The picture shows "
        "the best split of someone who stays, regrouped into one bundle fewer.\n\n"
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
        steps=True,
    ),
    Section(
        "Why three clusters? Pairs need a second",
        "Two small items in one bag can cost you as much as one large item. So such pairs are **merged** and "
        "handed out like large items, and those who can be served in that way form **C2**.\n\n"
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
        "A bag starts with all that is unassigned, and shrinks until no item can come out. "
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
        "Step on, and watch the sum.",
        "every-phase",
        22,
        "Ben is about to leave, and the sum will then allow 100% for him. What must be left for Eva?",
        (
            Reply("25%", "That is the extra quarter, which is taken off one whole share."),
            Reply("75%", "Five shares, less four and a quarter. Eva's gap is only 50%.", True),
            Reply("125%", "That is the sum now, while Ben's first part counts as half."),
        ),
        "why",
        steps=True,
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
        "Why does a dear blue item not hurt this sum?",
        (
            Reply("Blue items are given back", "They are not. The sum never relies on them."),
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
        "At a target t, a loan can be nearly t, and the one item that completes it nearly 2t − 1. Of two "
        "shares that leaves 3 − 3t for a twin, which reaches t only up to 3/4.\n\n"
        "Here the target is 76%. Ann's piano and sofa cost Ben 124%, and he is left short. With finer cups "
        "the same happens at every target above 3/4.",
        "short-at-76",
        19,
        "The piano is worth 75.9%. Why does this table work at 75%?",
        (
            Reply("The sofa is then large", "It is worth 48.1%, and large takes 50%."),
            Reply(
                "Ann then leaves with the piano alone",
                "That is a reduction, and the sofa stays for Ben. So 3/4 is exactly this algorithm's limit. "
                "Later algorithms get further by other means.",
                True,
            ),
            Reply("Ben's share is then smaller", "A share does not depend on the target."),
        ),
        "why",
    ),
)
