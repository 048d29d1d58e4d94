"""The `ravif` command: Django's `manage.py`, installed."""

import os
import sys

from django.core.management import execute_from_command_line

COMPUTING_COMMANDS = ("baseshear", "upgrade")


def main() -> None:
    arguments = sys.argv[1:]
    computing = bool(arguments) and arguments[0] in COMPUTING_COMMANDS
    os.environ["DJANGO_SETTINGS_MODULE"] = "ravif.settings.calcs_only" if computing else "ravif.settings.site"
    execute_from_command_line(["ravif", *arguments])
