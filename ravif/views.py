"""Pages that belong to no feature."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from ravif.http import wants_json


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    if wants_json(request):
        return JsonResponse({"error": "csrf"}, status=403)
    return render(request, "csrf_failure.html", status=403)
