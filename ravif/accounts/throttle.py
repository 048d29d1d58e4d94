"""Who is asking, as django-axes needs it, and the limit on requests for a reset link."""

from datetime import timedelta
from ipaddress import IPv6Address, IPv6Network, ip_address
from typing import Any

from axes.utils import reset
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from ravif.accounts.models import ResetRequest, User, plain_email

RESET_WINDOW = timedelta(hours=1)
RESETS_PER_EMAIL = 3
RESETS_PER_ADDRESS = 10


def client_address(request: HttpRequest) -> str | None:
    candidates = [request.META.get("REMOTE_ADDR", "")]
    if settings.BEHIND_PROXY:
        # Our one proxy appends the last entry. The client may have written all the others.
        candidates.insert(0, request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2])
    for text in candidates:
        try:
            address = ip_address(text.strip())
        except ValueError:
            continue
        if isinstance(address, IPv6Address):
            # One subscriber holds a whole /64.
            return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False).network_address)
        return str(address)
    return None


def account_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    return plain_email((credentials or {}).get("username"))


def locked_out(request: HttpRequest, *_details: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    response = render(request, "accounts/locked_out.html", {"minutes": seconds // 60}, status=429)
    response["Retry-After"] = seconds
    return response


def lift_lockout(user: User) -> None:
    reset(username=plain_email(user.email))


@transaction.atomic
def admit_reset_request(request: HttpRequest, email: str) -> bool:
    """Never looks at the accounts, so a refusal tells nothing about them."""
    ResetRequest.objects.filter(at__lt=timezone.now() - RESET_WINDOW).delete()
    digest = salted_hmac("ravif.accounts.reset", plain_email(email), algorithm="sha256").hexdigest()
    address = client_address(request)
    if (
        ResetRequest.objects.filter(email_digest=digest).count() >= RESETS_PER_EMAIL
        or ResetRequest.objects.filter(address=address).count() >= RESETS_PER_ADDRESS
    ):
        return False
    ResetRequest.objects.create(email_digest=digest, address=address)
    return True
