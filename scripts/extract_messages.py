"""Bring the Greek catalogues up to date with the source: `python scripts/extract_messages.py [PACKAGE…]`."""

import sys
from contextlib import chdir
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

PACKAGES = ("calcs", "inspections", "ravif")
OPTIONS = ("--locale=el", "--add-location=file", "--no-obsolete", "--no-wrap", "--ignore=vendor", "-v0")


def extract(package: Path) -> None:
    (package / "locale").mkdir(exist_ok=True)
    with chdir(package):
        for domain in ("django", "djangojs"):
            call_command("makemessages", *OPTIONS, domain=domain)


if __name__ == "__main__":
    settings.configure()
    django.setup()
    root = Path(__file__).resolve().parent.parent
    for name in sys.argv[1:] or PACKAGES:
        extract(root / name)
