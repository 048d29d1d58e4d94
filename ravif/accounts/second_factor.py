"""Codes from an authenticator app, and recovery codes for when the phone is lost."""

import math
import re
import secrets

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django_otp.oath import TOTP
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from ravif.accounts import changes
from ravif.accounts.models import Action, User

RECOVERY_CODES = 10
# No 0, 1, i, l or o, which are misread on paper.
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


def is_on(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user).exists())


def codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


def app_address(user: User, key: str) -> str:
    """What the QR code holds."""
    return str(TOTPDevice(user=user, key=key).config_url)


@transaction.atomic
def turn_on(user: User, key: str, code: str) -> list[str]:
    """Gives the recovery codes. Sessions that began without a second factor end."""
    user = changes.locked(user)
    if is_on(user):
        raise changes.Refused(_("The second factor is already on."))
    clock, code = TOTP(bytes.fromhex(key)), _plain(code)
    if not (_is_from_app(code) and clock.verify(int(code), tolerance=1)):
        raise changes.Refused(_("This is not the code that the app should show. Check the phone's clock."))
    TOTPDevice.objects.create(user=user, name="app", key=key, last_t=clock.t())
    changes.end_sessions(user)
    changes.log(Action.FACTOR_ON, user, user)
    return _new_codes(user)


@transaction.atomic
def turn_off(user: User, actor: User | None) -> None:
    user = changes.locked(user)
    if not is_on(user):
        return
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    if actor != user:
        # The lost phone may well be signed in.
        changes.end_sessions(user)
    changes.log(Action.FACTOR_OFF, user, actor)


@transaction.atomic
def renew_codes(user: User) -> list[str]:
    changes.log(Action.CODES_RENEWED, changes.locked(user), user)
    return _new_codes(user)


@transaction.atomic
def refusal(user: User, code: str) -> str | None:
    """Why the code does not pass, or None. No exception, which would undo the count of failures."""
    user, code = changes.locked(user), _plain(code)
    wrong = _("This code is wrong, or has been used before.")
    kind = TOTPDevice if _is_from_app(code) else StaticDevice
    if (device := kind.objects.filter(user=user).first()) is None:
        return wrong
    allowed, why = device.verify_is_allowed()
    if not allowed:
        seconds = max(1, math.ceil((why["locked_until"] - timezone.now()).total_seconds()))
        return ngettext(
            "After a wrong code there is a pause. Try again in %(seconds)s second.",
            "After a wrong code there is a pause. Try again in %(seconds)s seconds.",
            seconds,
        ) % {"seconds": seconds}
    if not device.verify_token(code):
        return wrong
    if kind is StaticDevice:
        changes.log(Action.CODE_USED, user, user)
    return None


def _new_codes(user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="recovery")
    codes = ["".join(secrets.choice(_LETTERS) for _letter in range(10)) for _code in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    return [f"{code[:5]}-{code[5:]}" for code in codes]


def _plain(code: str) -> str:
    return re.sub(r"[\s-]", "", code).lower()


def _is_from_app(code: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{6}", code))
