from django.urls import include, path

from inspections.views import photos

of_one_photo = [
    path("", photos.photo, name="photo"),
    path("image.jpg", photos.picture, {"marked": True}, name="photo_image"),
    path("original.jpg", photos.picture, {"marked": False}, name="photo_original"),
]

urlpatterns = [
    path("inspections/<uuid:uuid>/photos/<uuid:key>/", include(of_one_photo)),
    path("", include("inspections.urls.device")),
]
