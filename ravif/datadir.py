"""The directory that holds an installation's state."""

import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path


def locate() -> Path:
    """`RAVIF_DATA_DIR`; else `data/` in a checkout; else the user's data directory."""
    if configured := os.environ.get("RAVIF_DATA_DIR"):
        return Path(configured).expanduser().resolve()
    checkout = Path(__file__).resolve().parent.parent
    if (checkout / "manage.py").is_file() and (checkout / "pyproject.toml").is_file():
        return checkout / "data"
    return user_data_path("ravif", appauthor=False)


def secret_key(directory: Path) -> str:
    """The installation's secret key, made on first use. Of two processes that race, one's key wins."""
    path = directory / "secret.key"
    try:
        directory.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not path.exists():
            with tempfile.TemporaryDirectory(dir=directory) as scratch:
                fresh = Path(scratch, "key")
                fresh.touch(mode=0o600)
                fresh.write_text(secrets.token_urlsafe(50))
                os.link(fresh, path)
    except FileExistsError as error:
        if not path.is_file():
            raise ImproperlyConfigured(f"RAVIF_DATA_DIR: {directory} is not a directory.") from error
    except OSError as error:
        raise ImproperlyConfigured(
            f"RAVIF_DATA_DIR: cannot write to {directory}: {error.strerror}."
        ) from error
    return path.read_text().strip()
