"""What the rules, and the kinds of step that can be searched for, are called where a person reads them."""

RULE_TITLES = {
    "reduce-single": "the single-item reduction",
    "reduce-pair": "the pair reduction",
    "reduce-hall": "the Hall reduction",
    "refine-c1": "refining C1",
    "refine-c2": "refining C2",
    "merge": "merging",
    "priority": "the priority order",
    "minimal-bag": "shrinking bags",
    "lending": "lending",
}

KIND_TITLES = {
    "reduce-single": "a single-item reduction",
    "reduce-pair": "a pair reduction",
    "reduce-hall": "a Hall reduction",
    "cluster-c1": "cluster C1",
    "refine-c1": "a refinement of C1",
    "merge": "a merge",
    "cluster-c2": "cluster C2",
    "refine-c2": "a refinement of C2",
    "cluster-c3": "cluster C3",
    "bag-c1": "a bag for C1",
    "bag-c2": "a bag for C2",
    "bag-semi": "a bag for a semi-satisfied agent",
    "bag-free": "a bag for a free agent",
    "bag-borrow": "a bag for a borrower",
}


def as_label(title: str) -> str:
    """A title as it stands on a button.

    >>> as_label("a bag for C1")
    'Bag for C1'
    """
    words = title.removeprefix("the ").removeprefix("a ")
    return words[0].upper() + words[1:]
