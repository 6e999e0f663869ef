from django.urls import path

from catalog.views.sheets import uploading

urlpatterns = [
    path("import/", uploading.import_sheet, name="import_sheet"),
    path("import/template.xlsx", uploading.sheet_template, name="sheet_template"),
]
