from django.urls import path

from inspections.views import device

urlpatterns = [
    path("worker.js", device.worker, name="worker"),
    path("manifest.webmanifest", device.manifest, name="manifest"),
    path("offline/", device.offline, name="offline"),
    path("session/", device.session, name="session"),
]
