"""Signing the worked example, against a bare WeasyPrint render of the same HTML.

Run with `python -m benchmarks.signing`. It uses a temporary installation on SQLite.
"""

import os
import tempfile
import time
from collections.abc import Callable
from statistics import median
from uuid import uuid4

import django

ROUNDS = 9
SITE = "http://127.0.0.1:8000"


def seconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def one_round() -> tuple[float, float]:
    from weasyprint import HTML

    from inspections.documents import render
    from inspections.dossier import Dossier
    from inspections.examples import worked_example_entries
    from inspections.models import SignedRecord
    from inspections.signature import Signature
    from inspections.workflow import drafts, signing
    from ravif.accounts.models import User

    engineer = User.objects.create_user(f"{uuid4()}@example.org", name="Benchmark", etek_number="0")
    draft = drafts.create(engineer, uuid4(), worked_example_entries())
    signature: Signature = {"strokes": [[[10.0 * n, 100.0 + 60 * (n % 2)] for n in range(50)]]}
    signing_s = seconds(lambda: signing.sign(draft, draft.version, signature, "en", SITE))
    html = render.form_html(Dossier(draft), SignedRecord.objects.get(inspection=draft).data, SITE)
    stylesheet, fonts = render.style()
    return signing_s, seconds(
        lambda: HTML(string=html).write_pdf(stylesheets=[stylesheet], font_config=fonts)
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        for name in [name for name in os.environ if name.startswith("RAVIF_") or name == "DATABASE_URL"]:
            del os.environ[name]
        os.environ.update(RAVIF_DATA_DIR=directory, DJANGO_SETTINGS_MODULE="ravif.settings.site")
        django.setup()
        from ravif.installation import prepare

        prepare()
        first_s, _bare_s = one_round()
        signing_s, bare_s = map(median, zip(*(one_round() for _ in range(ROUNDS)), strict=True))
    print(f"Signing: {signing_s:.2f} s (the first in a process: {first_s:.2f} s)")
    print(f"Bare render: {bare_s:.2f} s")
    print(f"Ratio: {signing_s / bare_s:.2f}, medians of {ROUNDS}")


if __name__ == "__main__":
    main()
