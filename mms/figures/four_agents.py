"""Pictures."""

from mms.figures.stage import Picture

PICTURES: dict[str, Picture] = {}
