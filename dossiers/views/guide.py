"""The guide, served from the installation itself, to anyone who can reach the sign-in page."""

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from dossiers.services import guide


@login_not_required
@require_safe
def chapter(request: HttpRequest, name: str = guide.FRONT) -> HttpResponse:
    root = reverse("guide")
    asked, anchor = guide.parts().get(request.GET.get("page", ""), ("", ""))
    if asked or anchor:
        return redirect(f"{root}{asked and f'{asked}/'}{anchor and f'#{anchor}'}")
    if not (shown := guide.chapters().get(name)):
        raise Http404
    text = mark_safe(guide.to_html(shown, root))
    context = {"chapters": guide.chapters().values(), "shown": shown, "text": text}
    return render(request, "guide.html", context)


@login_not_required
@require_safe
@cache_control(max_age=3600)
def image(request: HttpRequest, name: str) -> FileResponse:
    path = guide.folder() / "images" / f"{name}.png"
    if not path.is_file():
        raise Http404
    return FileResponse(path.open("rb"))
