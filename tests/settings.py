"""Settings for the test suite: the real ones, in a data directory of the test process's own."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("RAVIF_") or name == "DATABASE_URL"]:
    del os.environ[name]
# Only a variable of the tests' own chooses their database (scripts/postgres.py sets it).
if "TEST_DATABASE_URL" in os.environ:
    os.environ["DATABASE_URL"] = os.environ["TEST_DATABASE_URL"]
os.environ["RAVIF_DATA_DIR"] = tempfile.mkdtemp(prefix="ravif-test-")
atexit.register(shutil.rmtree, os.environ["RAVIF_DATA_DIR"], ignore_errors=True)
# Playwright runs an event loop in the thread where tests use the ORM.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from ravif.settings.site import *  # noqa: E402, F403
from ravif.settings.site import DATA_DIR, DATABASES  # noqa: E402

if "TEST_DATABASE_URL" not in os.environ:
    # A file, not memory, so that threads get connections of their own and lock as they do in production.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
