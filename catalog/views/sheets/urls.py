from django.urls import path

from catalog.views.sheets import uploading

urlpatterns = [
    path("import/", uploading.import_sheet, name="import_sheet"),
    path("import/items/", uploading.import_items, name="import_items"),
    path("import/preview/<int:pk>/", uploading.answer_preview, name="answer_preview"),
    path("import/template.xlsx", uploading.sheet_template, name="sheet_template"),
]
