from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from config import views
from config.operations.views import backup

urlpatterns = [
    path("", include("dossiers.urls")),
    path("", include("catalog.urls")),
    path("manage/backup/", backup, name="backup"),
    path("health/", views.health, name="health"),
    path("session/", views.still_signed_in, name="still_signed_in"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("admin/login/", RedirectView.as_view(pattern_name="home"), name="admin_sign_in"),
    path("admin/", admin.site.urls),
]
