from django.urls import path

from catalog.views.upkeep import corrections, names

urlpatterns = [
    path("names/", names.name_list, name="name_list"),
    path("names/<int:pk>/", names.name_page, name="name_page"),
    path("names/<int:pk>/merge/", names.merge_name, name="merge_name"),
    path("names/<int:pk>/separate/", names.separate_name, name="separate_name"),
    path("corrections/", corrections.correction_list, name="corrections"),
    path("corrections/submit/", corrections.submit, name="submit_corrections"),
    path("corrections/leave/", corrections.leave, name="leave_corrections"),
    path("corrections/look/", corrections.look_again, name="look_for_corrections"),
]
