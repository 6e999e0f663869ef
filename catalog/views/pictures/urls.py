from django.urls import path

from catalog.views.pictures import search

urlpatterns = [path("search/pictures/", search.all_pages, name="search_pictures")]
