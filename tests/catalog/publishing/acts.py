"""What staff do that bears on what is public."""

from dossiers.models.picture import Picture
from dossiers.services.pictures import adding, changing, holding
from tests.dossiers.pictures import files


def add_picture(actor, item, text):
    """Each is a different file, and is as if a machine had read `text` from it."""
    adding.add_pictures(actor=actor, item=item, files=[files.kept(shade=Picture.objects.count())])
    picture = item.pictures.latest("pk")
    picture.text = text
    picture.save()
    holding.announce(item)
    return picture


def withdraw_picture(actor, picture):
    changing.withdraw_picture(actor=actor, picture=picture, reason="拍错")
    return picture
