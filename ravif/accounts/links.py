"""Links that set a password: invitations and resets."""

import hashlib
import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from ravif.accounts import changes, throttle
from ravif.accounts.models import Action, PasswordLink, User

INVITATION_LIFE = timedelta(days=7)
ISSUED_RESET_LIFE = timedelta(days=1)
REQUESTED_RESET_LIFE = timedelta(hours=1)


@dataclass(frozen=True)
class Link:
    """The only place where the secret is known."""

    user: User
    path: str
    expires_at: datetime

    def letter(self, site_url: str) -> tuple[str, str, str]:
        """Address, subject and body, in the account's language."""
        with translation.override(self.user.language):
            reset = self.user.has_accepted
            subject = _("Choose a new password for RAVIF") if reset else _("Your invitation to RAVIF")
            context = {"link": self, "url": site_url + self.path}
            return self.user.email, subject, render_to_string("accounts/link.txt", context)


@transaction.atomic
def issue(user: User, actor: User | None, roles: dict[str, list[bool]] | None = None) -> Link:
    """By an administrator or from the command line. Earlier links stop working."""
    user = changes.locked(user)
    if not user.is_active:
        raise changes.Refused(_("This account is deactivated. Reactivate it first."))
    user.password_links.all().delete()
    changes.log(
        Action.RESET_ISSUED if user.has_accepted else Action.INVITED, user, actor, changes=roles or {}
    )
    return _new(user, ISSUED_RESET_LIFE if user.has_accepted else INVITATION_LIFE)


@transaction.atomic
def request_reset(email: str) -> Link | None:
    """Anybody can ask, so earlier links stay."""
    try:
        user = changes.locked(User.objects.get_by_natural_key(email))
    except User.DoesNotExist:
        return None
    # An invitation that has lapsed is for an administrator to renew.
    if not (user.is_active and user.has_accepted):
        return None
    changes.log(Action.RESET_REQUESTED, user, None)
    return _new(user, REQUESTED_RESET_LIFE)


def holder(token: str) -> User | None:
    links = PasswordLink.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)
    link = links.filter(digest=_digest(token)).select_related("user").first()
    return link.user if link else None


@transaction.atomic
def redeem(token: str, password: str, **details: str) -> User | None:
    """None when the link no longer works."""
    if (user := holder(token)) is None:
        return None
    user = changes.locked(user)
    # It may have been used or ended while we waited for the lock.
    if holder(token) is None:
        return None
    changes.set_password(user, password, Action.PASSWORD_RESET if user.has_accepted else Action.ACCEPTED)
    changes.apply(user, user, details)
    throttle.lift_lockout(user)
    return user


def _new(user: User, life: timedelta) -> Link:
    token, now = secrets.token_urlsafe(32), timezone.now()
    user.password_links.filter(expires_at__lte=now).delete()
    user.password_links.create(digest=_digest(token), expires_at=now + life)
    return Link(user, reverse("accounts:set_password", args=[token]), now + life)


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
