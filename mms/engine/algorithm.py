"""What it takes to run an algorithm, and how a run may depart from the usual one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from fractions import Fraction

from mms.engine.board import COMMON_KINDS, Board
from mms.engine.choices import Pick
from mms.engine.steps import Step
from mms.errors import InputError, WordedTwice
from mms.model.instance import Instance
from mms.model.numbers import decimal_text


def additive_only(instance: Instance) -> str | None:
    return None if instance.is_additive else "it needs additive agents"


@dataclass(frozen=True)
class Algorithm:
    """An algorithm, its promise, and the instances it covers."""

    name: str
    title: str
    steps: Callable[[Board], Iterator[Step]]
    """Changes the board and yields what it did, between the common opening and closing steps."""
    guarantee: Fraction | Callable[[Instance, tuple[Fraction, ...]], Fraction] | None = None
    """The part of their share that every agent is promised, if any. It may depend on the instance and the
    shares in use."""
    _: KW_ONLY
    kinds: tuple[str, ...] = ()
    """The kinds of step that `steps` can yield. Words, pictures and checks are held against this list."""
    theorem: str = ""
    """Where the guarantee is proved. Without it, the guarantee is only a claim that each run is held to."""
    refusal: Callable[[Instance], str | None] = additive_only
    """Why it cannot run on an instance, as a clause ("it needs ..."), or None if it can."""
    rules: tuple[str, ...] = ()
    """The rules that can be switched off."""
    needs_shares: bool = True
    """False if it keeps its promise without being told the shares, which then serve only to report."""
    any_target: bool = False
    """Whether the same procedure can aim at another part of a share than its guarantee."""
    from_paper: bool = True
    """False if it comes from another paper."""
    own: bool = False
    """True for a person's own function. Whatever target it is given is its claim."""

    def usual_target(self, instance: Instance, units: tuple[Fraction, ...]) -> Fraction:
        """The guarantee on this instance; 0 if there is none."""
        return self.guarantee(instance, units) if callable(self.guarantee) else self.guarantee or Fraction(0)

    @property
    def all_kinds(self) -> frozenset[str]:
        """Its own kinds of step, and those that every run can have."""
        return frozenset((*COMMON_KINDS, *self.kinds))


# How a run departs from an algorithm's usual one: other choices, another target, or one's own shares.


@dataclass(frozen=True)
class Variation:
    """`choices` pairs a step's number, from 1, with an option's, from 0, or with its code.

    `seed` makes the rest at random. `target` is the part of a share to aim at, and `shares` stand in
    for the maximin shares. With `epsilon` the shares are only approximated, as in Theorem 3.40, and that
    much of the target may be lost.
    """

    choices: tuple[tuple[int, Pick], ...] = ()
    seed: int | None = None
    target: Fraction | None = None
    shares: tuple[Fraction, ...] | None = None
    epsilon: Fraction | None = None

    def share_ratio(self, algorithm: Algorithm) -> Fraction | None:
        """The part of its upper bound that each share's lower bound must reach, if there is an epsilon.

        The target times this is the target less epsilon. A target that depends on the table is at most 1.
        """
        return None if self.epsilon is None else 1 - self.epsilon / self._aim(algorithm)

    def _aim(self, algorithm: Algorithm) -> Fraction:
        fixed = algorithm.guarantee
        return self.target or (fixed if isinstance(fixed, Fraction) and fixed else Fraction(1))

    def choosing(self, step: int, option: Pick) -> "Variation":
        """With this option at that step, and no later choices: the steps that they were for are gone."""
        earlier = (pick for pick in self.choices if pick[0] < step)
        needed = bool(option) or self.seed is not None
        return replace(self, choices=(*earlier, (step, option)) if needed else tuple(earlier))

    def check(self, instance: Instance, algorithm: Algorithm) -> None:
        """Refuse what can be refused before the run."""
        if self.target is not None:
            check_target(algorithm, self.target)
        if self.epsilon is not None:
            if not instance.is_additive:
                raise InputError("Epsilon needs additive agents: only their shares can be approximated so.")
            if self.shares is not None:
                raise InputError(
                    "Epsilon says how closely the shares are found, so it cannot go with your own."
                )
            if not 0 < self.epsilon < self._aim(algorithm):
                raise InputError(
                    f"Epsilon must be above 0 and below {self._aim(algorithm)}, such as 0.01; "
                    f"not {decimal_text(self.epsilon)}."
                )
        if self.shares is not None and len(self.shares) != len(instance.agents):
            raise InputError(
                f"Give one share for each agent: {len(instance.agents)} in all, not {len(self.shares)}."
            )
        for agent, share in zip(instance.agents, self.shares or (), strict=False):
            if share < 0:
                raise InputError(f"The share of “{agent}” must be 0 or more, not {decimal_text(share)}.")
        for step, option in self.choices:
            if step < 1 or (isinstance(option, int) and option < 0):
                raise InputError(f"Steps count from 1 and options from 0, so {step}={option} is no choice.")


USUAL = Variation()


def check_target(algorithm: Algorithm, target: Fraction) -> None:
    if not algorithm.any_target:
        raise WordedTwice(
            f"{algorithm.name} has a fixed target. Use three-quarters or two-thirds for another.",
            f"“{algorithm.title}” has a fixed target. The algorithms with clusters take another.",
        )
    least = Fraction(0 if algorithm.own else 1, 2)
    if not least < target <= 1:
        raise InputError(
            f"The target must be above {least} and at most 1, such as 0.8 or 4/5; not {decimal_text(target)}."
        )


def check_choice(steps: Sequence[Step], number: int, option: Pick = 0) -> None:
    """Refuse an option that the step with this number does not offer."""

    def offered(step: Step) -> int:
        return len(step.choice.options) if step.choice else 0

    if not 1 <= number <= len(steps):
        raise InputError(f"There is no step {number} to choose at: this run has steps 1 to {len(steps)}.")
    step = steps[number - 1]
    if isinstance(option, str):
        if step.choice and step.choice.options[step.choice.chosen].code == option:
            return
        raise InputError(f"Step {number} ({step.kind}) does not allow the move “{option}”.")
    if option and step.departs:
        return
    if offered(step) < 2:
        others = ", ".join(str(n) for n, other in enumerate(steps, start=1) if offered(other) > 1)
        advice = f"These steps do: {others}." if others else "No step of this run does."
        raise InputError(f"Step {number} ({step.kind}) leaves no choice. {advice}")
    if option:
        raise InputError(
            f"Step {number} ({step.kind}) has no option {option}: it offers 0 to {offered(step) - 1}."
        )
