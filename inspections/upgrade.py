"""The upgrade study of an inspection."""

from typing import Any

from inspections.dossier import Dossier


def for_record(dossier: Dossier) -> dict[str, Any] | None:
    """The study that goes into the PDF, as data with a `headline`; None if there is none."""
    return None


def for_pdf(dossier: Dossier) -> dict[str, Any] | None:
    """What `pdf/upgrade.html` prints, in the active language."""
    return None
