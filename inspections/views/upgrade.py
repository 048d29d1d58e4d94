"""The page of the upgrade study."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect

from inspections import access
from ravif.http import SignedInRequest


def page(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    return redirect("section", access.own(request.user, uuid).uuid, "e")
