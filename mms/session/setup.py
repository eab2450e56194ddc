"""What is being run: a table, as typed and as last read, and the settings."""

from dataclasses import dataclass, replace

from mms.engine.algorithm import USUAL, Variation
from mms.engine.run import Run
from mms.errors import InputError
from mms.lab.difference import renamed
from mms.model.instance import Instance
from mms.samples import samples
from mms.session.cache import cached_by_size
from mms.session.draft import Draft, Fault, faults


@dataclass(frozen=True)
class Place:
    """A step, counted from 0: its outcome, or while `asking` its question."""

    step: int
    asking: bool = False


@dataclass(frozen=True)
class Setup:
    """`instance` is the last draft that could be read, and `problem` says why the present one cannot.

    `seconds` is how much longer than usual its shares are searched for.
    """

    instance: Instance
    draft: Draft
    algorithm: str | None = None
    skip: tuple[str, ...] = ()
    variation: Variation = USUAL
    problem: str = ""
    notices: tuple[str, ...] = ()
    seconds: int = 0

    @classmethod
    def of(cls, instance: Instance, algorithm: str | None = None, skip: tuple[str, ...] = ()) -> "Setup":
        return cls(instance, Draft.of(instance), algorithm, skip)

    @classmethod
    def of_run(cls, run: Run) -> "Setup":
        return cls(run.instance, Draft.of(run.instance), run.algorithm, run.skipped, run.variation)

    @classmethod
    def of_sample(cls, name: str) -> "Setup":
        if (sample := samples().get(name)) is None:
            raise InputError(
                f"The link is damaged, or from a newer version: there is no sample called “{name}”."
            )
        setup = cls.of(sample.instance, sample.algorithm, sample.skip)
        return replace(setup, variation=Variation(target=sample.target))

    @classmethod
    def of_draft(cls, draft: Draft, readable: Draft | None = None) -> "Setup":
        """While the draft cannot be read, `readable` is run; and failing that a table of one 0."""
        setup = cls.of(Instance.from_rows([[0]])).with_draft(draft)
        return setup.with_draft(readable).with_draft(draft) if setup.problem and readable else setup

    def titled(self, title: str, description: str) -> "Setup":
        if (title, description) == (self.instance.title, self.instance.description):
            return self
        return replace(self, instance=replace(self.instance, title=title, description=description))

    @property
    def faults(self) -> list[Fault]:
        return faults(self.draft, self.problem)

    def with_draft(self, draft: Draft) -> "Setup":
        """Keeps the draft whatever it holds, and runs it if it can be read."""
        old = self.instance
        try:
            reading = _read(draft)
            new = replace(reading.instance(), title=old.title, description=old.description)
        except InputError as error:
            return replace(self, draft=draft, problem=str(error), notices=())
        notices = () if draft.is_blank else reading.notices
        variation = _carried(self.variation, old, new)
        seconds = self.seconds if new.valuations == old.valuations else 0
        return Setup(new, draft, self.algorithm, self.skip, variation, "", notices, seconds)

    def with_rules(self, algorithm: str | None, skip: tuple[str, ...]) -> "Setup":
        """Choices name the steps of one run, so they go. So does a target set for another algorithm."""
        target = self.variation.target if algorithm == self.algorithm else None
        variation = replace(self.variation, choices=(), target=target)
        return replace(self, algorithm=algorithm, skip=skip, variation=variation)


_read = cached_by_size(Draft.read)


def _carried(variation: Variation, old: Instance, new: Instance) -> Variation:
    """Choices go with the values that they were made for. Own shares stay while everyone has one."""
    if old.valuations == new.valuations:
        return variation
    given = dict(zip(renamed(old.agents, new.agents), variation.shares or (), strict=False))
    shares = tuple(given[agent] for agent in new.agents) if given.keys() >= set(new.agents) else None
    variation = replace(variation, choices=(), shares=shares)
    return variation if new.is_additive else replace(variation, target=None, epsilon=None)
