"""The one-time link that creates the first administrator."""

import secrets
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from ravif.accounts.changes import log
from ravif.accounts.models import DEMO_SUFFIX, Action, FirstStart, User


def first_start_path() -> str | None:
    """The same path on every server and at every start, until there is an administrator."""
    if _has_administrator():
        FirstStart.objects.all().delete()
        return None
    row, _created = FirstStart.objects.get_or_create(pk=1, defaults={"token": secrets.token_urlsafe(32)})
    return reverse("accounts:first_start", args=[row.token])


def is_open(token: str) -> bool:
    row = FirstStart.objects.first()
    return row is not None and constant_time_compare(row.token, token) and not _has_administrator()


@transaction.atomic
def create_administrator(token: str, email: str, password: str, **fields: Any) -> User | None:
    """None when the link is spent. Of parallel requests, only one deletes the row."""
    deleted, _kinds = FirstStart.objects.filter(token=token).delete()
    if not deleted or _has_administrator():
        return None
    user = User.objects.create_user(email, password, is_administrator=True, **fields)
    log(Action.FIRST_START, user, user)
    return user


def _has_administrator() -> bool:
    administrators = User.objects.filter(is_administrator=True, is_active=True)
    return administrators.exclude(email__endswith=DEMO_SUFFIX).exists()
