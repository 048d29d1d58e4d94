from django.urls import path

from inspections.views import queue

urlpatterns = [path("review/", queue.queue, name="queue")]
