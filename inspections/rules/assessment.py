"""Every rule of the form, applied to a draft."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from inspections.dossier import Dossier
from inspections.rules import completeness, consistency, findings
from inspections.rules.remark import Remark
from ravif.language import voice


@dataclass(frozen=True)
class Assessment:
    exclusions: list[Remark]
    gaps: list[Remark]
    concerns: list[Remark]
    notices: list[Remark]
    warnings: list[Remark]
    check_warnings: list[Remark]
    suggested: dict[str, bool]
    overrides: list[Remark]

    @property
    def can_sign(self) -> bool:
        return not self.exclusions and not self.gaps


def assess(dossier: Dossier) -> Assessment:
    exclusions = list(consistency.exclusions(dossier))
    gaps = completeness.gaps(dossier)
    concerns = findings.concerns(dossier)
    inspected = not exclusions and not any(gap.section in ("c", "d", "e") for gap in gaps)
    suggested = findings.suggestions(dossier, concerns, inspected=inspected)
    overrides = list(findings.overrides(dossier, suggested))
    if overrides and not dossier.g.override_reason and "override_reason" not in dossier.g.rejected:
        text = _("A reason for the finding that is more favourable than suggested")
        gaps.append(Remark("empty", text, "g", "override_reason"))
    result = dossier.check.result
    return Assessment(
        exclusions=exclusions,
        gaps=gaps,
        concerns=concerns,
        notices=[*consistency.obligation(dossier.b), *findings.printed_notices(dossier, concerns)],
        warnings=list(consistency.inconsistencies(dossier)),
        check_warnings=[Remark(w.code, w.text(voice()), "e") for w in (result.warnings if result else ())],
        suggested=suggested,
        overrides=overrides,
    )
