"""A throw-away PostgreSQL on loopback, for tests and benchmarks.

    python scripts/postgres.py COMMAND [ARGUMENT ...]

runs the command with the server's address in TEST_DATABASE_URL, which tests/settings.py reads.
"""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psycopg2

VARIABLE = "TEST_DATABASE_URL"
START_TIMEOUT_S = 60


def _binaries() -> Path:
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda p: float(p.parts[-3]))
    found = debian[-1] if debian else shutil.which("initdb")
    if not found:
        raise RuntimeError("PostgreSQL is not installed: there is no initdb.")
    return Path(found).parent


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _wait_until_ready(server: subprocess.Popen[bytes], url: str, log: Path) -> None:
    deadline = time.monotonic() + START_TIMEOUT_S
    while server.poll() is None and time.monotonic() < deadline:
        try:
            psycopg2.connect(url, connect_timeout=2).close()
        except psycopg2.OperationalError:
            time.sleep(0.05)
        else:
            return
    raise RuntimeError(f"PostgreSQL did not start:\n{log.read_text()}")


@contextmanager
def temporary_postgres(*, durable: bool = False) -> Iterator[str]:
    """Yield a DATABASE_URL. With `durable`, commits wait for the disk as they do in production."""
    binaries, password, port = _binaries(), secrets.token_hex(16), free_port()
    with tempfile.TemporaryDirectory(prefix="ravif-postgres-") as scratch:
        data, secret, log = (Path(scratch, name) for name in ("data", "password", "log"))
        secret.write_text(password)
        process: dict[str, Any] = {"cwd": scratch}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            shutil.chown(scratch, "postgres")
            shutil.chown(secret, "postgres")
            process |= {"user": "postgres", "group": "postgres", "extra_groups": []}
        cluster = ["--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
        account = ["--username=ravif", f"--pwfile={secret}", "--auth=scram-sha-256"]
        subprocess.run(
            [binaries / "initdb", data, *cluster, *account], check=True, stdout=subprocess.DEVNULL, **process
        )
        options = ["listen_addresses=127.0.0.1", f"port={port}", "unix_socket_directories="]
        if not durable:
            options += ["fsync=off", "synchronous_commit=off", "full_page_writes=off"]
        with log.open("w") as output:
            server = subprocess.Popen(
                [binaries / "postgres", "-D", data, *(f"--{option}" for option in options)],
                stdout=output,
                stderr=output,
                **process,
            )
        try:
            url = f"postgres://ravif:{password}@127.0.0.1:{port}/postgres"
            _wait_until_ready(server, url, log)
            yield url
        finally:
            server.send_signal(signal.SIGQUIT)  # Stops at once, whoever is still connected.
            server.wait()


def main(command: list[str]) -> int:
    if not command:
        sys.exit(__doc__)
    # Being told to stop must unwind the stack, or the server and its files would stay.
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, lambda number, _frame: sys.exit(128 + number))
    with temporary_postgres() as url:
        return subprocess.call(command, env={**os.environ, VARIABLE: url})


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
