import pytest
from support.servers import serving


@pytest.fixture(scope="session")
def served():
    """One real server for the tests that only call it. Its key is `test-key`."""
    with serving(SHAFTMATE_API_KEYS="test-key", SHAFTMATE_RATE_LIMIT="0") as server:
        yield server
