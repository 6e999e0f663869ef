from django.urls import path

from catalog.publishing import staff_views
from catalog.publishing.oai.views import oai
from catalog.publishing.readers import views as readers
from catalog.publishing.sru.views import sru

urlpatterns = [
    path("catalogue/", readers.search, name="catalogue"),
    path("catalogue/<slug:number>/", readers.dossier, name="public_dossier"),
    path("catalogue/<slug:number>/slip/", readers.call_slip, name="call_slip"),
    path("catalogue/<slug:number>/pages/<int:pk>/", readers.page, name="public_page"),
    path("catalogue/<slug:number>/pages/<int:pk>/<size>.jpg", readers.image, name="public_image"),
    path("sru/", sru, name="sru"),
    path("oai/", oai, name="oai"),
    # Clients often drop the slash, and not all of them follow a redirect.
    path("sru", sru, name="sru_without_slash"),
    path("oai", oai, name="oai_without_slash"),
    path("manage/publishing/<int:pk>/", staff_views.opening, name="opening"),
    path("dossiers/<slug:number>/visibility/", staff_views.visibility, name="visibility"),
]
