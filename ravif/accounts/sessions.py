"""Starting a session, with the wait for a second factor, and keeping it alive."""

from collections.abc import Callable

from django.conf import settings
from django.contrib.auth import login, logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from ravif.accounts import second_factor
from ravif.accounts.models import User

WAIT_FOR_CODE_S = 10 * 60
_WAITING = "awaiting_second_factor"
_RENEWED = "renewed_on"


def admit(request: HttpRequest, user: User, destination: str) -> HttpResponse:
    """The way in for somebody who has given or just set their password."""
    if not second_factor.is_on(user):
        return start(request, user, destination)
    logout(request)
    request.session[_WAITING] = {
        "user": user.pk,
        "state": user.get_session_auth_hash(),
        "until": timezone.now().timestamp() + WAIT_FOR_CODE_S,
        "destination": destination,
    }
    return redirect("accounts:code")


def waiting(request: HttpRequest) -> tuple[User, str] | None:
    """Who has only the second factor left to pass, and where they were going."""
    wait = request.session.get(_WAITING)
    if not wait or wait["until"] < timezone.now().timestamp():
        return None
    user = User.objects.filter(pk=wait["user"], is_active=True).first()
    if user is None or not constant_time_compare(wait["state"], user.get_session_auth_hash()):
        return None
    return user, wait["destination"]


def start(request: HttpRequest, user: User, destination: str) -> HttpResponse:
    request.session.pop(_WAITING, None)
    login(request, user, settings.AUTHENTICATION_BACKENDS[-1])
    request.session[_RENEWED] = timezone.localdate().isoformat()
    request.session.clear_expired()
    return redirect(destination)


def renew_daily(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[..., HttpResponse]:
    """Count a session's life from its last use, at one write a day and not one a request."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        today = timezone.localdate().isoformat()
        if request.session.accessed and request.session.get(_RENEWED, today) != today:
            request.session[_RENEWED] = today
        return response

    return middleware
