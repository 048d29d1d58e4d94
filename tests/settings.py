"""Settings for the test suite."""

from ravif.settings.calcs_only import *  # noqa: F403
