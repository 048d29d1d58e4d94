from inspections.models import Inspection


def test_a_signed_form_cannot_be_deleted(as_engineer, signed):
    as_engineer.post(f"/inspections/{signed.uuid}/delete/")
    assert Inspection.objects.filter(pk=signed.pk).exists()
