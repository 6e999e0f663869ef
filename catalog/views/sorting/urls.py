from django.urls import path

from catalog.views import lookups

urlpatterns = [
    path("records/<int:pk>/classes/", lookups.class_suggestions, name="class_suggestions"),
]
