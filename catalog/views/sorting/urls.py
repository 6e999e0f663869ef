from django.urls import include, path

from catalog.views import lookups
from catalog.views.sorting import accepted, board, groups, items

at_the_table = [
    path("", board.sorting_table, name="sorting_table"),
    path("propose/", groups.propose, name="propose_groups"),
    path("accept/", groups.accept_all, name="accept_groups"),
    path("groups/<int:pk>/", groups.describe, name="table_group"),
    path("groups/<int:pk>/merge/", groups.merge, name="merge_group"),
    path("groups/<int:pk>/break-up/", groups.break_up, name="break_up_group"),
    path("groups/<int:pk>/accept/", groups.accept, name="accept_group"),
    path("items/", items.enter, name="enter_unsorted"),
    path("items/paste/", items.paste, name="paste_unsorted"),
    path("items/move/", items.move, name="move_unsorted"),
    path("items/remove/", items.remove, name="remove_unsorted"),
    path("items/<int:pk>/", items.item_dialog, name="unsorted_item"),
    path("items/<int:pk>/reading/", items.choose_reading, name="unsorted_reading"),
    path("accepted/print/", accepted.print_accepted, name="print_accepted"),
    path("accepted/put-away/", accepted.put_away, name="put_away"),
]

urlpatterns = [
    path("table/", include(at_the_table)),
    path("dossiers/<str:number>/to-table/", accepted.undo, name="return_to_table"),
    path("records/<int:pk>/classes/", lookups.class_suggestions, name="class_suggestions"),
]
