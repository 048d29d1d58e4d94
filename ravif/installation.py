"""Bringing an installation up to date before it is used."""

from django.conf import settings
from django.core.management import call_command

from inspections.documents.keys import create_key


def prepare() -> None:
    """Safe to run at every start."""
    call_command("migrate", interactive=False, verbosity=0)
    if settings.SEAL_KEY == settings.OWN_SEAL_KEY:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        create_key(settings.OWN_SEAL_KEY)
