"""Signed forms, for reviewers."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from inspections import access
from ravif.accounts.roles import reviewers_only
from ravif.http import SignedInRequest


@reviewers_only
def queue(request: SignedInRequest) -> HttpResponse:
    page = Paginator(access.signed_forms().order_by("-signed_at"), 25).get_page(request.GET.get("page"))
    return render(request, "inspections/queue.html", {"page": page})
