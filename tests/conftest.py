import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """A function from the name of a file in tests/data to its cases."""
    folder = Path(__file__).parent / "data"
    return lambda name: json.loads((folder / f"{name}.json").read_text())["cases"]
