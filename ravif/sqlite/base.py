"""Django's SQLite backend, with writers served in turn."""

from pathlib import Path

from django.core.files import locks
from django.db.backends.sqlite3 import base


class DatabaseWrapper(base.DatabaseWrapper):
    def _start_transaction_under_autocommit(self) -> None:
        """Only the writer at the head of the line asks SQLite for its lock.

        SQLite retries less often the longer a writer has waited, so under load newcomers would overtake it
        until it timed out.
        """
        with Path(f"{self.settings_dict['NAME']}-queue").open("ab") as line:
            locks.lock(line, locks.LOCK_EX)
            super()._start_transaction_under_autocommit()  # type: ignore[misc]
