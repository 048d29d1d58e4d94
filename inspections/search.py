"""Finding inspections by what people remember of them."""

from django.db.models import QuerySet

from inspections.models import Inspection
from ravif.language import fold

MOST_WORDS = 8


def matching(inspections: QuerySet[Inspection], query: str) -> QuerySet[Inspection]:
    """Those that hold every word, whatever its case or accents."""
    for word in fold(query[:200]).split()[:MOST_WORDS]:
        inspections = inspections.filter(search_text__contains=word)
    return inspections
