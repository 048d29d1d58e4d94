"""Every change to an account: one transaction, with its entry in the log."""

import logging
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from ravif.accounts.models import Action, Event, User

logger = logging.getLogger("ravif.audit")


class Refused(Exception):
    """Its text tells the user why nothing was changed."""


def log(action: Action, user: User | None, actor: User | None, **details: Any) -> None:
    Event.objects.create(action=action, user=user, actor=actor, **details)
    # Numbers only: the server's log is no place for names.
    line = f"{action.value} account={user.pk if user else '-'} by={actor.pk if actor else '-'}"
    transaction.on_commit(lambda: logger.info(line))


def locked(user: User) -> User:
    """The account as it is now, held until the transaction ends."""
    return User.objects.select_for_update(no_key=True).get(pk=user.pk)


def end_sessions(user: User) -> None:
    """For an account that is locked."""
    user.session_generation += 1
    user.save(update_fields=["session_generation"])


def email_taken() -> str:
    return _("There is already an account with this e-mail address.")


def add(email: str, **fields: Any) -> User:
    """An account with no password, which waits for its invitation."""
    try:
        with transaction.atomic():
            return User.objects.create_user(email, None, **fields)
    except IntegrityError:
        raise Refused(email_taken()) from None


@transaction.atomic
def update(user: User, actor: User, **fields: Any) -> None:
    user, others = _with_other_administrators(user)
    if fields.get("is_administrator") is False:
        _keep_an_administrator(user, others)
    apply(user, actor, fields)


def apply(user: User, actor: User, fields: dict[str, Any]) -> None:
    """For an account that is locked."""
    changed = {name: [getattr(user, name), new] for name, new in fields.items() if getattr(user, name) != new}
    if not changed:
        return
    for name in changed:
        setattr(user, name, fields[name])
    try:
        user.save(update_fields=changed)
    except IntegrityError:
        raise Refused(email_taken()) from None
    if "email" in changed:
        # They went to the old address, which may have been a mistake.
        user.password_links.all().delete()
    log(Action.CHANGED, user, actor, changes=changed)


@transaction.atomic
def set_active(user: User, actor: User, active: bool) -> None:
    user, others = _with_other_administrators(user)
    if user.is_active == active:
        return
    if not active:
        _keep_an_administrator(user, others)
        end_sessions(user)
        user.password_links.all().delete()
    User.objects.filter(pk=user.pk).update(is_active=active)
    log(Action.REACTIVATED if active else Action.DEACTIVATED, user, actor)


@transaction.atomic
def set_password(user: User, password: str, action: Action) -> None:
    """Ends the account's links and, since a session is tied to the password, its sessions."""
    user.set_password(password)
    user.save(update_fields=["password"])
    user.password_links.all().delete()
    log(action, user, user)


def _with_other_administrators(user: User) -> tuple[User, list[User]]:
    """All locked, in one order, so that two administrators cannot remove each other at once."""
    wanted = User.objects.filter(Q(pk=user.pk) | Q(is_administrator=True, is_active=True))
    rows = {row.pk: row for row in wanted.select_for_update(no_key=True).order_by("pk")}
    return rows.pop(user.pk), list(rows.values())


def _keep_an_administrator(user: User, others: list[User]) -> None:
    if not (user.is_administrator and user.is_active):
        return
    # Neither an open invitation nor a demonstration account stands in for a real administrator.
    if not any(other.has_accepted and (user.is_demo or not other.is_demo) for other in others):
        raise Refused(
            _(
                "This is the last active administrator. Make somebody else an administrator first, "
                "and wait until they have accepted."
            )
        )
