import sys

import pytest

import lidarreg
from lidarreg import _raw


def test_a_function_hears_of_each_stage(pair):
    reports = []
    lidarreg.register(*pair[:2], progress=lambda *report: reports.append(report))
    assert len({stage for stage, _ in reports}) > 1
    assert all(isinstance(stage, str) and 0 <= done <= 1 for stage, done in reports)


def test_an_exception_in_the_function_stops_the_work(pair):
    calls, hook = [], sys.unraisablehook

    def refuse(*report):
        calls.append(report)
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        lidarreg.register(*pair[:2], progress=refuse)
    assert len(calls) == 1
    assert sys.unraisablehook is hook


def test_a_ctrl_c_just_after_the_target_is_set_leaves_the_handle_whole(pair, monkeypatch):
    set_target = _raw.lr_registration_set_target

    def interrupted(*arguments):
        set_target(*arguments)
        raise KeyboardInterrupt

    monkeypatch.setattr(_raw, "lr_registration_set_target", interrupted)
    registration = lidarreg.Registration()
    with pytest.raises(KeyboardInterrupt):
        registration.set_target(pair[1])
    assert registration.align(pair[0]).trusted


def test_true_draws_a_bar(pair, capsys):
    lidarreg.register(*pair[:2], progress=True)
    assert "%|" in capsys.readouterr().err


@pytest.mark.parametrize(("name", "raised"), [("INT", "KeyboardInterrupt"), ("TERM", "SystemExit")])
def test_a_signal_stops_long_work(run_python, name, raised):
    """The work is cancelled, not just followed by the exception: some output stays unset."""
    printed = run_python(f"""
        import os, signal, sys, threading, time, numpy, lidarreg
        from lidarreg import _raw
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        points = numpy.random.default_rng(1).random((400_000, 3))
        tree, nearest, outputs = lidarreg.KdTree(points), _raw.lr_kdtree_nearest, []

        def interrupt(distances):
            while distances[:, -1].max() == 0:
                time.sleep(0.001)
            os.kill(os.getpid(), signal.SIG{name})

        def watched(*arguments):
            outputs.append(arguments[-1])
            outputs[0][:, -1] = 0
            threading.Thread(target=interrupt, args=outputs).start()
            nearest(*arguments)

        _raw.lr_kdtree_nearest = watched
        try:
            tree.query(points, k=40, threads=1)
        except BaseException as error:
            print(type(error).__name__, outputs[0][:, -1].min() == 0)
    """)
    assert printed == f"{raised} True"


def test_matplotlib_and_tqdm_are_optional(run_python):
    printed = run_python("""
        import sys
        sys.modules.update(matplotlib=None, tqdm=None)
        import lidarreg
        scan = lidarreg.Simulator("room", sensor="vlp16").scan(0)
        for call in (scan.plot, lambda: lidarreg.KdTree(scan, progress=True)):
            try:
                call()
            except ImportError as error:
                print(str(error).split(": ")[1])
    """)
    assert printed.splitlines() == ["pip install matplotlib", "pip install tqdm"]
