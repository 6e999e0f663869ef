from django.urls import URLPattern, path

from catalog.views.after_sealing import loss, refiling

urlpatterns: list[URLPattern] = [
    path("dossiers/<str:number>/refile/", refiling.refile, name="refile"),
    path("dossiers/<str:number>/refilings/<int:pk>/", refiling.refiled, name="refiled"),
    path("dossiers/<str:number>/items/<int:pk>/missing/", loss.mark_missing, name="mark_missing"),
    path("dossiers/<str:number>/deaccession/", loss.deaccession, name="deaccession"),
    path("dossiers/<str:number>/reinstate/", loss.reinstate, name="reinstate"),
]
