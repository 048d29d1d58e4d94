"""What sections A to G have in common."""

from functools import cache
from typing import Any, ClassVar

from django.db import models

from inspections.models.inspection import Inspection
from inspections.models.questions import Question


class Section(models.Model):
    letter: ClassVar[str]
    title: ClassVar[Any]

    inspection = models.OneToOneField(Inspection, models.CASCADE, primary_key=True, related_name="%(class)s")
    # Entries that could not be read, as typed. Their own fields are empty meanwhile, so that nothing
    # is computed from a value that the engineer has since typed over.
    rejected = models.JSONField(default=dict, blank=True)
    version = models.PositiveIntegerField(default=0)
    # The page that saved last and the count of its saves, which tell a resend from a stale edit.
    editor = models.CharField(max_length=40, blank=True)
    sequence = models.PositiveIntegerField(default=0)

    class Meta:
        abstract = True

    @classmethod
    def questions(cls) -> dict[str, Question]:
        return _questions(cls)

    def applies(self, name: str) -> bool:
        """False for a follow-up question that the answers so far do not raise."""
        when = self.questions()[name].when
        if when is None:
            return True
        answer = getattr(self, when[0])
        return self.applies(when[0]) and (
            when[1] in answer if isinstance(answer, list) else answer == when[1]
        )

    def entries(self) -> dict[str, Any]:
        """Everything entered, kept even for a follow-up that no longer applies."""
        return {name: getattr(self, name) for name in self.questions()}

    def answers(self) -> dict[str, Any]:
        """What counts: None for a question that is unanswered or does not apply."""
        return {
            name: value if self.applies(name) and value not in ("", []) else None
            for name, value in self.entries().items()
        }


@cache
def _questions(model: type[Section]) -> dict[str, Question]:
    return {field.name: vars(field)["question"] for field in model._meta.fields if "question" in vars(field)}


def one_of(name: str, values: list[str]) -> models.CheckConstraint:
    return models.CheckConstraint(
        name=f"%(class)s_{name}", condition=models.Q(**{f"{name}__in": ["", *values]})
    )
