"""What an inspection holds besides its sections."""

from uuid import uuid4

from django.db import models
from django.db.models import Q
from django.utils import timezone

from inspections.models.inspection import Inspection


class Photo(models.Model):
    """A photograph or sketch. Revisions share its files, which are never written over."""

    inspection = models.ForeignKey(Inspection, models.CASCADE, related_name="photos")
    # Chosen by the browser, so that an upload sent twice is stored once.
    key = models.UUIDField(default=uuid4)
    # The file as shown and printed, and the one without the engineer's drawing.
    image = models.CharField(max_length=100, db_index=True)
    original = models.CharField(max_length=100, db_index=True)
    sha256 = models.CharField(max_length=64)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    drawing = models.JSONField(default=list, blank=True)
    caption = models.TextField(blank=True)
    # The item of section C or D that it shows, such as "19.iii".
    item = models.CharField(max_length=8, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["inspection", "key"], name="one_photo_per_key")]


class UpgradeOption(models.Model):
    """Options of the upgrade study. Slot 0 is being worked on; 1 to 3 are kept for comparison."""

    WORKING = 0
    LAST_SLOT = 3

    inspection = models.ForeignKey(Inspection, models.CASCADE, related_name="upgrade_options")
    slot = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=60, blank=True)
    options = models.JSONField(default=dict, blank=True)
    in_pdf = models.BooleanField(default=False)

    class Meta:
        ordering = ["slot"]
        constraints = [
            models.UniqueConstraint(fields=["inspection", "slot"], name="one_option_per_slot"),
            models.UniqueConstraint(
                fields=["inspection"], condition=Q(in_pdf=True), name="one_option_in_pdf"
            ),
            models.CheckConstraint(condition=Q(slot__lte=3), name="three_kept_options"),
        ]
