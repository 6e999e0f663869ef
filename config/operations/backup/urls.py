from django.urls import path

from config.operations.backup.download import whole_backup

urlpatterns = [path("manage/backup/<int:pk>/", whole_backup, name="whole_backup")]
