import os
from pathlib import Path

import pytest
from hypothesis import settings as hypothesis_settings

hypothesis_settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100
)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session")
def samples():
    """Other libraries' records, which may not be copied into the project."""
    folder = os.environ.get("JUANZONG_SAMPLES")
    if not folder:
        pytest.skip("JUANZONG_SAMPLES is not set")
    return Path(folder).resolve()
