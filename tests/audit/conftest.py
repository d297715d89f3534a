from unittest.mock import patch

import pytest

from dpcolor.algorithms import registry


@pytest.fixture(autouse=True)
def no_plugin_stays():
    with patch.dict(registry._TABLE):
        yield
