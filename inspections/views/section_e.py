"""What section E shows besides its fields."""

from typing import Any

from inspections.dossier import Dossier


def context(dossier: Dossier) -> dict[str, Any]:
    return {"check": dossier.check}
