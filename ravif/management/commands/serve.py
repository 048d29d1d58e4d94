import os
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from ravif.installation import prepare


class Command(BaseCommand):
    help = "Set up what is missing and serve the application."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000)

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        prepare()
        os.execv(
            sys.executable,
            [sys.executable, "-m", "gunicorn", "ravif.wsgi", "-b", f"127.0.0.1:{port}", "--threads", "4"],
        )
