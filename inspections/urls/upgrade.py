from django.urls import path

from inspections.views import upgrade

urlpatterns = [
    path("inspections/<uuid:uuid>/upgrade/", upgrade.page, name="upgrade"),
    path("inspections/<uuid:uuid>/upgrade/options/", upgrade.act, name="upgrade_options"),
]
