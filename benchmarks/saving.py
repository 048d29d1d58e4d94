"""Twenty engineers save at once over HTTP, on SQLite and on PostgreSQL, and no write may be lost.

Run `python -m benchmarks.saving`. Each engineer saves section F again as soon as the last save is answered,
which is far faster than anybody types. Meanwhile another renders PDF previews without pause, and one backup
is taken. It exits non-zero on a lost write or on any answer but 200.
"""

import json
import statistics
import sys
import tempfile
import time
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from uuid import uuid4

from scripts.postgres import temporary_postgres
from scripts.servers import Visitor, ravif, serving

ENGINEERS = 20
PASSWORD = "a long benchmark password"
ADD_ACCOUNTS = f"""
from django.contrib.auth.hashers import make_password
from ravif.accounts.models import User
password = make_password({PASSWORD!r})
for n in range({ENGINEERS + 1}):
    User.objects.create(email=f"{{n}}@example.org", name="Test Engineer", is_engineer=True, password=password)
"""
READ_SECTIONS = """
import json
from inspections.models import SectionF
rows = SectionF.objects.select_related("inspection")
print(json.dumps({str(row.inspection.uuid): [row.version, row.observations] for row in rows}))
"""


@dataclass
class Engineer:
    visitor: Visitor
    key: str = field(default_factory=lambda: str(uuid4()))
    saved: int = 0
    times_s: list[float] = field(default_factory=list)
    statuses: Counter[int] = field(default_factory=Counter)

    def text(self, save: int) -> str:
        return f"Save {save} of {self.key}: ρωγμή στο υποστύλωμα."

    def save_until(self, deadline: float) -> None:
        """Each save names the version that the one before made, so a lost one would be refused as stale."""
        while (start := time.monotonic()) < deadline:
            data = {"version": self.saved, "observations": self.text(self.saved + 1)}
            answer = self.visitor.post(f"/inspections/{self.key}/f/", data, {"Accept": "application/json"})
            self.times_s.append(time.monotonic() - start)
            self.statuses[answer.status] += 1
            self.saved += answer.status == 200

    def preview_until(self, deadline: float) -> None:
        while time.monotonic() < deadline:
            self.statuses[self.visitor.get(f"/inspections/{self.key}/preview.pdf").status] += 1


def arrive(port: int, number: int) -> Engineer:
    engineer = Engineer(Visitor(port).sign_in(f"{number}@example.org", PASSWORD))
    engineer.visitor.post("/inspections/new/", {"key": engineer.key, "example": "yes"})
    return engineer


def command(variables: dict[str, Any], *arguments: Any) -> str:
    done = ravif(variables, *arguments)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def measure(name: str, database: dict[str, str], seconds: float) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        variables = {"RAVIF_DATA_DIR": Path(folder, "data"), **database}
        with serving(variables) as server, ThreadPoolExecutor(ENGINEERS + 1) as pool:
            port = server.port
            command(variables, "shell", "--no-imports", "-c", ADD_ACCOUNTS)
            previewer, *engineers = pool.map(lambda number: arrive(port, number), range(ENGINEERS + 1))
            deadline = time.monotonic() + seconds
            jobs = [pool.submit(engineer.save_until, deadline) for engineer in engineers]
            jobs.append(pool.submit(previewer.preview_until, deadline))
            command(variables, "backup", Path(folder, "backup.tar"))
            for job in jobs:
                job.result()
            logged = [line for line in server.log.splitlines() if " INFO " not in line]
        # The server has been killed by now: what it confirmed must not have needed a clean stop.
        stored = json.loads(command(variables, "shell", "--no-imports", "-c", READ_SECTIONS))
    lost = sum(stored[e.key] != [e.saved, e.text(e.saved)] for e in engineers)
    statuses = sum((engineer.statuses for engineer in engineers), previewer.statuses.copy())
    errors = statuses.total() - statuses[200]
    times_s = [taken for engineer in engineers for taken in engineer.times_s]
    print(
        f"{name}: {sum(e.saved for e in engineers)} saves and {previewer.statuses[200]} previews in "
        f"{seconds:.0f} s; median {statistics.median(times_s):.2f} s, 95th percentile "
        f"{statistics.quantiles(times_s, n=20)[-1]:.2f} s, slowest {max(times_s):.2f} s; "
        f"{lost} drafts with a lost write, {errors} errors",
        *logged[:20],
        sep="\n",
    )
    return not (lost or errors or logged)


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    seconds = parser.parse_args().seconds
    passed = measure("SQLite", {}, seconds)
    with temporary_postgres(durable=True) as url:
        passed &= measure("PostgreSQL", {"DATABASE_URL": url}, seconds)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
