import errno
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy
from django_tasks_db.models import DBTaskResult

from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.jobs import queue, turns, worker
from dossiers.models import Counter, Job
from tests import make


def count(job, progress, *, name="runs"):
    job.result = {"count": Counter.take(name)}


@jobs.quick
def hurry(job, progress):
    pass


def refuse(job, progress):
    raise Refusal(Phrase("Type a title."))


def be_cancelled(job, progress, *, too_late):
    if too_late:
        jobs.no_turning_back()
    jobs.cancel(job)
    progress(1, 1)
    Counter.take("went on")


def fill_the_disk(job, progress, *, must_finish):
    if must_finish:
        jobs.no_turning_back()
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def queued(settings, cataloguer):
    settings.JOBS_RUN_INLINE = False
    return lambda task, **given: jobs.start(task, owner=cataloguer, title="", **given)


def waiting():
    return [(each.queue_name, *each.args_kwargs["args"]) for each in DBTaskResult.objects.ready()]


def taken_by(job, runner, silent_for=0, **more):
    DBTaskResult.objects.all().delete()
    heard_at = timezone.now() - timedelta(seconds=silent_for)
    Job.objects.filter(pk=job.pk).update(runner=runner, heard_at=heard_at, **more)


def test_quick_work_has_a_lane_of_its_own(queued):
    long, short = queued(count), queued(hurry)
    assert waiting() == [("default", long.pk), ("quick", short.pk)]


def test_a_job_that_is_handed_out_twice_runs_once(queued):
    job = queued(count)
    jobs.run(make.fresh(job))
    jobs.run(job)
    assert (Counter.objects.get(name="runs").value, make.fresh(job).state) == (1, "done")


@pytest.mark.parametrize(("silent_for", "is_requeued"), [(5, False), (31, True)])
def test_a_silent_job_is_queued_again_once(queued, silent_for, is_requeued):
    job = queued(count)
    taken_by(job, "elsewhere:1", silent_for)
    worker.requeue_abandoned()
    worker.requeue_abandoned()
    assert waiting() == [("default", job.pk)] * is_requeued


def test_a_job_that_only_waits_long_is_not_queued_twice(queued):
    job = queued(count)
    Job.objects.update(heard_at=timezone.now() - timedelta(hours=1))
    worker.requeue_abandoned()
    assert waiting() == [("default", job.pk)]


def test_a_job_that_keeps_killing_its_process_fails(queued):
    job = queued(count)
    taken_by(job, "elsewhere:1", 31, attempts=queue.MOST_ATTEMPTS)
    worker.requeue_abandoned()
    assert (waiting(), make.fresh(job).state, make.fresh(job).is_running) == ([], "failed", False)


def test_a_job_that_release_1_1_0_stored_is_taken_up(queued, cataloguer):
    record = make.submitted(cataloguer)
    arguments = {"ids": [record.pk], "multilevel": False}
    job = Job.objects.create(
        owner=cataloguer, task="catalog.tasks.print_cards", arguments=arguments, language="en"
    )
    taken_by(job, "", 31)
    worker.requeue_abandoned()
    assert [pk for _lane, pk in waiting()] == [job.pk]
    jobs.run(job)
    assert make.fresh(job).file.read().startswith(b"%PDF")


def test_a_job_cancelled_while_it_waits_never_runs(queued, desk):
    job = queued(count)
    assert "Waiting for its turn" in desk.get(job.get_absolute_url()).text
    assert "cancelled" in desk.post(f"/jobs/{job.pk}/cancel/", follow=True).text
    jobs.run(job)
    assert not Counter.objects.exists()


@pytest.mark.parametrize(("too_late", "state"), [(False, "cancelled"), (True, "done")])
def test_a_running_job_stops_unless_it_has_begun_to_store(cataloguer, too_late, state):
    job = jobs.start(be_cancelled, owner=cataloguer, title="", too_late=too_late)
    assert (make.fresh(job).state, Counter.objects.exists()) == (state, too_late)


def test_a_job_speaks_the_readers_language(cataloguer, desk):
    with translation.override("zh-hans"):
        job = jobs.start(refuse, owner=cataloguer, title=gettext_lazy("Backup"))
    assert make.fresh(job).title == "备份"
    page = desk.get(job.get_absolute_url()).text
    assert "<h1>Backup</h1>" in page and "Type a title." in page


@pytest.mark.parametrize(("must_finish", "state"), [(False, "failed"), (True, "running")])
def test_a_full_disk_is_named_and_what_must_finish_waits_it_out(queued, desk, must_finish, state):
    job = queued(fill_the_disk, must_finish=must_finish)
    with pytest.raises(OSError):
        jobs.run(job)
    assert make.fresh(job).state == state
    assert "disk is full" in desk.get(job.get_absolute_url()).text


def test_a_command_hears_its_jobs_refusal(cataloguer):
    with pytest.raises(Refusal, match="Type a title"):
        jobs.run_here(refuse, owner=cataloguer, title="")
    assert Job.objects.get().state == "failed"


def test_each_turn_is_committed_and_a_failed_one_is_undone(transactional_db, monkeypatch):
    monkeypatch.setattr(turns, "TURN_SECONDS", -1)

    def do(name):
        assert connection.in_atomic_block
        Counter.take(name)
        return 1 / len(name)

    assert jobs.in_turns(["a", "bb"], do) == [1, 0.5]
    with pytest.raises(ZeroDivisionError):
        jobs.in_turns(["c", "", "d"], do)
    assert sorted(Counter.objects.values_list("name", flat=True)) == ["a", "bb", "c"]
