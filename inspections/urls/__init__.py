from django.urls import include, path, re_path

from inspections.views import home, links, owner, sections, signed, signing, verify

of_one_inspection = [
    path("", signed.inspection, name="inspection"),
    re_path(r"^(?P<letter>[a-g])/$", sections.section, name="section"),
    path("sign/", signing.sign, name="sign"),
    path("preview.pdf", signing.preview, name="preview"),
    path("form.pdf", signed.pdf, name="pdf"),
    path("h/", owner.declaration, name="declaration"),
    path("link/", links.owner_link, name="owner_link"),
    path("decision/", signed.decide, name="decide"),
    path("revise/", home.revise, name="revise"),
    path("delete/", home.delete, name="delete"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("inspections/new/", home.create, name="create"),
    path("inspections/<uuid:uuid>/", include(of_one_inspection)),
    path("position/", sections.position, name="position"),
    path("owner/<slug:token>/", owner.owner, name="owner"),
    path("owner/<slug:token>/form.pdf", owner.owner_pdf, name="owner_pdf"),
    path("verify/", verify.verify, name="verify"),
    path("verify/<uuid:uuid>/", verify.verify, name="verify_form"),
    *(
        path("", include(f"inspections.urls.{part}"))
        for part in ("section_e", "photos", "upgrade", "review", "manage")
    ),
]
