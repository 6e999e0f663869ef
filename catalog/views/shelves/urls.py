from django.urls import path

from catalog.views.shelves import checking, printing
from dossiers.views.printing import to_print

urlpatterns = [
    path("shelves/", checking.shelf_check, name="shelf_check"),
    path("records/<int:pk>/label/", printing.print_label, name="print_label"),
    path("records/<int:pk>/label/there/", printing.has_label, name="has_label"),
    path("print/<int:pk>.pdf", to_print, name="to_print"),
]
