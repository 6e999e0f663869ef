from django.contrib.auth.views import LogoutView
from django.urls import include, path, re_path

from dossiers.views import (
    accounts,
    desk,
    dividing,
    dossiers,
    entry,
    guide,
    items,
    paste,
    printing,
    readings,
)

of_a_dossier = [
    path("", desk.dossier_page, name="dossier"),
    path("describe/", dossiers.describe, name="describe"),
    path("seal/", dossiers.seal, name="seal"),
    path("discard/", dossiers.discard, name="discard"),
    path("history/", dossiers.dossier_history, name="history"),
    path("reading/", readings.choose, name="title_reading"),
    path("items/", entry.enter, name="enter_item"),
    path("items/paste/", paste.paste, name="paste_items"),
    path("items/move/", dividing.move, name="move_items"),
    path("items/split/", dividing.split, name="split_items"),
    path("items/table/", dividing.to_table, name="items_to_table"),
    path("volumes/<int:volume>/end/", dividing.end_volume, name="end_volume"),
    path("items/<int:pk>/", items.item_dialog, name="item"),
    path("items/<int:pk>/remove/", items.remove, name="remove_item"),
    path("items/<int:pk>/move/", items.move, name="move_item"),
    path("items/<int:pk>/reading/", readings.choose, name="item_reading"),
    path("covers.pdf", printing.preview_cover, name="preview_covers"),
    path("covers/print/", printing.print_cover, name="print_covers"),
    path("covers/<int:volume>.pdf", printing.preview_cover, name="preview_cover"),
    path("covers/<int:volume>/print/", printing.print_cover, name="print_cover"),
    path("covers/<int:volume>/written/<int:through>/", printing.handwritten, name="handwritten"),
    path("spine.pdf", printing.spine, name="spine"),
]

urlpatterns = [
    path("dossiers/new/", dossiers.new_dossier, name="new_dossier"),
    re_path(r"^dossiers/(?P<number>JZ[0-9]{6,10})/", include(of_a_dossier)),
    path("lexicon/", readings.lexicon, name="lexicon"),
    path("lexicon/<int:pk>/remove/", readings.forget, name="forget_word"),
    path("guide/", guide.chapter, name="guide"),
    path("guide/<slug:name>/", guide.chapter, name="guide_chapter"),
    path("guide/images/<slug:name>.png", guide.image, name="guide_image"),
    path("sign-in/", accounts.SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", accounts.ChangePassword.as_view(), name="password"),
    path("manage/", accounts.manage, name="manage"),
    path("manage/staff/new/", accounts.staff, name="new_staff"),
    path("manage/staff/<int:pk>/", accounts.staff, name="staff"),
]
