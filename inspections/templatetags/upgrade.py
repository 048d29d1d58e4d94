"""What other pages say about the upgrade study."""

from django import template
from django.utils.translation import get_language

from inspections import upgrade
from inspections.dossier import Dossier
from inspections.models import Inspection
from inspections.record import Record

register = template.Library()


@register.filter
def upgrade_headline(record: Record) -> str:
    frozen = record["upgrade"]
    return str(frozen["headlines"].get(get_language(), frozen["headline"]))


@register.simple_tag(takes_context=True)
def upgrade_cautions(context: template.Context, inspection: Inspection) -> list[str]:
    """None for a signed form, whose study is frozen."""
    return upgrade.cautions(context.get("dossier") or Dossier(inspection)) if inspection.is_draft else []
