from django.http import HttpRequest, QueryDict


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: an empty POST too, so that it is answered with what is missing."""
    return request.POST if request.method == "POST" else None
