import pytest


@pytest.fixture
def table():
    """Turns a reading into rows of text, header first, for comparing with a literal."""

    def rows(reading):
        pairs = zip(reading.agents, reading.valuations, strict=True)
        return ["|".join(reading.items), *("|".join([a, *map(str, v.values)]) for a, v in pairs)]

    return rows
