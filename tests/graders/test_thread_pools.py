import sys

import pytest

from tests.support.classes import grade_source, outcomes, wrapping

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the kernel's part needs Linux")
ONE = "[{bank: dictionaries}]"


def test_thread_pools_and_locks_work_without_shared_memory(tmp_path):
    body = """
        import multiprocessing as mp, multiprocessing.dummy, multiprocessing.pool
        for make in (mp.pool.ThreadPool, mp.dummy.Pool):
            with make(3) as pool:
                assert pool.map(abs, range(-50, 0)) == list(range(50, 0, -1))
        lock, again, two, event = mp.Lock(), mp.RLock(), mp.Semaphore(2), mp.Event()
        with mp.dummy.Pool(1) as other, lock, again, two, two:
            with again:
                pass
            for held in (lock, again, two):
                assert not other.apply(held.acquire, (True, 0.01))
            other.apply_async(event.set)
            assert event.wait(5)
        assert lock.acquire(False) and two.get_value() == 2
        queue = mp.JoinableQueue()
        queue.put(1)
        assert queue.get() == 1
        queue.task_done()
        queue.join()
    """
    assert grade_source(tmp_path, wrapping(body), problems=ONE).cases[0].message == ""


@pytest.mark.parametrize("allow", ["[]", "[pulp]"])
@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
@pytest.mark.parametrize("pool", ["context.Pool(2)", "ProcessPoolExecutor(2, context)"])
def test_a_pool_of_processes_is_refused_at_once(tmp_path, pool, method, allow):
    body = f"""
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor
        context = multiprocessing.get_context({method!r})
        with {pool} as pool:
            list(pool.map(abs, [1]))
    """
    task = grade_source(tmp_path, wrapping(body), problems=ONE, allow=allow)
    assert outcomes(task) == ["error"]
    assert "PermissionError" in task.cases[0].traceback
