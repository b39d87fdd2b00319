import pytest

from ifcsteel.analysis import matrices, tributary


@pytest.fixture(scope="module", params=["small", "large"])
def either_size(request):
    """Runs small cases also through the code that large models take."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "large":
            patch.setattr(matrices, "_MOST_DENSE", 0)
            patch.setattr(tributary, "_FEW_SEEDS", 0)
        yield
