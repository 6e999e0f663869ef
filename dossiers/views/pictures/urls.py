from django.urls import path

from dossiers.views.pictures import adding, changing, checking, showing

urlpatterns = [
    path("pictures/add/", adding.upload, name="upload_pictures"),
    path("pictures/camera/", adding.camera, name="camera"),
    path("pictures/read/", adding.read_again, name="read_pictures"),
    path("pictures/reading/", adding.reading_state, name="reading_state"),
    path("pictures/check/", checking.next_to_check, name="check_pictures"),
    path("pictures/check/<int:pk>/", checking.check, name="check_item"),
    path("pictures/check/<int:pk>/join/", checking.join, name="join_item"),
    path("pictures/check/<int:pk>/discard/", checking.discard, name="discard_unchecked"),
    path("pictures/<int:pk>/<slug:size>.jpg", showing.image, name="picture"),
    path("items/<int:pk>/pictures/", showing.item_pictures, name="item_pictures"),
    path("items/<int:pk>/pictures/add/", adding.upload, name="add_item_pictures"),
    path("items/<int:pk>/pictures/camera/", adding.camera, name="item_camera"),
    path("items/<int:pk>/pictures/change/", changing.change, name="change_picture"),
    path("dossiers/<str:number>/pictures/", showing.dossier_pictures, name="dossier_pictures"),
    path("dossiers/<str:number>/pictures/pdf/", showing.bind, name="dossier_pdf"),
]
