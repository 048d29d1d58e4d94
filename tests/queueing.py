"""Many signed forms for tests of the queue, without the cost of signing each."""

from datetime import UTC, datetime
from uuid import uuid4

from inspections.models import Inspection, SignedRecord

NOON = datetime(2025, 6, 10, 12, tzinfo=UTC)
RECORD = {
    "sections": {"a": {"owner": "Test Owner"}},
    "result": None,
    "texts": {"en": {"concerns": [], "overrides": []}},
}


def listed(engineer, **fields):
    usual = {"state": "submitted", "district": "nicosia", "verdict": "satisfied", "signed_at": NOON}
    number = uuid4().hex[:20]
    form = Inspection.objects.create(engineer=engineer, number=number, title="Test house", **usual | fields)
    SignedRecord.objects.create(inspection=form, data=RECORD, sha256=number)
    return form
