from django.urls import path

from inspections.views import queue

urlpatterns = [
    path("review/", queue.queue, name="queue"),
    path("review/export.csv", queue.export, {"kind": "csv"}, name="queue_csv"),
    path("review/export.xlsx", queue.export, {"kind": "xlsx"}, name="queue_xlsx"),
]
