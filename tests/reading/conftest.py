import pytest

from support.scenes import Scene


@pytest.fixture
def scene():
    return Scene()
