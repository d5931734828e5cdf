import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

for name in [name for name in os.environ if name.startswith(("SHAFTMATE_", "SLACK_"))]:
    del os.environ[name]


def pytest_sessionfinish(session):
    """CI installs everything, so a skip there is a test that silently did not run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") == "true" and reporter.stats.get("skipped"):
        reporter.write_line("\nCI does not allow skipped tests.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
