from django.urls import path

from inspections.views import manage

urlpatterns = [
    path("manage/presets/", manage.presets, name="presets"),
    path("manage/presets/<int:pk>/remove/", manage.remove_preset, name="remove_preset"),
    path("manage/wording/", manage.wording, name="wording"),
    path("manage/wording/<slug:key>/", manage.statement, name="statement"),
]
