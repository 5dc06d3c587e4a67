"""A test that takes `release` runs once for each release's folder."""

import pytest
from releases import RELEASES, run_commands


@pytest.fixture(scope="session", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def session(release, tmp_path_factory):
    """The folder in which today's build has run a release's commands, and their answers."""
    folder = tmp_path_factory.mktemp("commands")
    return folder, run_commands(release, folder)
