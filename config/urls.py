from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from config import views
from config.operations.views import backup
from dossiers.views import jobs

urlpatterns = [
    path("", include("dossiers.urls")),
    path("", include("catalog.urls")),
    path("", include("dossiers.views.pictures.urls")),
    path("", include("catalog.views.pictures.urls")),
    path("", include("catalog.views.sorting.urls")),
    path("", include("catalog.views.after_sealing.urls")),
    path("", include("catalog.views.sheets.urls")),
    path("", include("catalog.views.shelves.urls")),
    path("", include("catalog.views.upkeep.urls")),
    path("", include("catalog.publishing.urls")),
    path("jobs/<int:pk>/", jobs.job_page, name="job"),
    path("jobs/<int:pk>/cancel/", jobs.cancel, name="cancel_job"),
    path("files/<int:pk>/", jobs.stored_file, name="stored_file"),
    path("manage/backup/", backup, name="backup"),
    path("", include("config.operations.backup.urls")),
    path("health/", views.health, name="health"),
    path("session/", views.still_signed_in, name="still_signed_in"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("admin/login/", RedirectView.as_view(pattern_name="home"), name="admin_sign_in"),
    path("admin/", admin.site.urls),
]

handler500 = views.server_error
