import pytest

from mms.shares.solve import clear_cache


@pytest.fixture(autouse=True)
def empty_cache():
    clear_cache()
    yield
    clear_cache()
