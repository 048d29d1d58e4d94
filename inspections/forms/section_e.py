"""Section E. The member grid travels as one JSON field, since Django refuses over 1,000 fields."""

import json
from typing import Any

from crispy_forms.layout import LayoutObject
from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calcs.limits import MAX_MEMBERS
from calcs.plan import parse_outline
from calcs.tables.grid import GRID_KEYS
from calcs.text import InputError
from inspections.check import DEFAULTS, fallbacks
from inspections.forms.base import Note, SectionForm
from inspections.forms.layout import Ask, Card, part
from inspections.models import SectionE
from inspections.models.questions import Question
from inspections.models.section_e import STOREY_KEYS, STOREYS
from inspections.rules.assessment import Assessment
from ravif.language import storable, voice


class GridField(forms.Field):
    """Rows of text as typed. A cell that cannot be read is stored too, and reported by the check."""

    widget = forms.HiddenInput

    def prepare_value(self, value: Any) -> Any:
        return json.dumps(value, ensure_ascii=False) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[dict[str, str]]:
        try:
            rows = json.loads(value or "[]")
            if not isinstance(rows, list):
                raise TypeError(rows)
            if len(rows) > MAX_MEMBERS:
                raise ValidationError(
                    _("The table may have at most %(limit)s rows.") % {"limit": MAX_MEMBERS}
                )
            return [{key: storable(row[key]) for key in GRID_KEYS if row.get(key)} for row in rows]
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise ValidationError(_("The member table could not be read. Reload the page.")) from None


class SectionEForm(SectionForm):
    model = SectionE

    def make_field(self, name: str, question: Question) -> forms.Field:
        if name == "members":
            return GridField(label=question.label, required=False)
        return super().make_field(name, question)

    def layout(self) -> list[LayoutObject]:
        return [
            Card(_("The check"), Ask("mode", row=True), Ask("reason"), Ask("storeys", 4)),
            *(
                Card(str(title), *(Ask(f"{storey}_{key}", 4, narrow=True) for key in STOREY_KEYS))
                for storey, title in STOREYS.items()
            ),
            Card(
                _("Seismic action"),
                Ask("zone", 3), Ask("ag_r_g", 4), Ask("source", 5), Ask("ground_type", 8), Ask("q", 4),
                Ask("importance_factor", 4), Ask("ct", 4), Ask("period_s", 4),
            ),
            Card(
                _("Materials"),
                Ask("fck_mpa", 4), Ask("fyk_mpa", 4), Ask("fywd_mpa", 4),
                Ask("clear_height_m", 4), Ask("edge_mm", 4), Ask("alpha_cc", 4), Ask("basis"),
            ),
            Card(_("Columns and walls"), part("e_grid"), Ask("outline")),
        ]  # fmt: skip

    def placeholders(self) -> dict[str, str]:
        found = fallbacks(self.dossier.b, self.dossier.e)
        values = DEFAULTS | {name: fallback.value for name, fallback in found.items()}
        return {name: voice().number(value) for name, value in values.items()}

    def notes(self, assessment: Assessment) -> dict[str, list[Note]]:
        notes, entries = super().notes(assessment), self.section.entries()
        for name, fallback in fallbacks(self.dossier.b, self.dossier.e).items():
            if entries[name] is None and name not in self.errors:
                notes[name].insert(0, Note("hint", fallback.origin))
        return notes

    def clean_outline(self) -> str:
        if text := self.cleaned_data["outline"]:
            try:
                parse_outline(text)
            except InputError as error:
                raise ValidationError(error.text(voice())) from None
        return str(text)
