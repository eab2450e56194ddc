"""Which picture each step beyond additive gets."""

from mms.figures.beyond import beneath, guesses, halves, search
from mms.figures.stage import Picture

PICTURES: dict[str, Picture] = {
    **dict.fromkeys(("guess-start", "guess-falls", "guess-rounds"), guesses.guesses),
    **dict.fromkeys(("take-item", "small-items"), search.offers),
    **dict.fromkeys(
        ("deal-items", "move-item", "move-bag", "move-set", "more-moves", "settle"), search.standing
    ),
    "weigh-items": search.weighing,
    "set-prices": search.prices,
    "ask-demand": search.demand,
    "no-move": search.stuck,
    "split-sets": halves.halves,
    "additive-beneath": beneath.additive_beneath,
    "xos-beneath": beneath.xos_beneath,
}
