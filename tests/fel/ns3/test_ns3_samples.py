"""The shipped traces of the two networks. These need no ns-3."""

import gzip
import itertools

import pytest


@pytest.fixture
def samples(scripts):
    return scripts.parent / "workloads/trace/samples"


def test_the_samples_are_small(samples):
    assert 0 < sum(path.stat().st_size for path in samples.iterdir()) < 1_000_000


@pytest.mark.parametrize("network", ["tcp_dumbbell", "adhoc_wifi"])
def test_a_sample_is_long_and_ends_with_its_events_pending(samples, network):
    heading, *lines = gzip.decompress((samples / f"{network}.csv.gz").read_bytes()).split()
    assert heading == b"op,id,time" and len(lines) > 100_000
    steps = (1 if line.startswith(b"schedule,") else -1 for line in lines)
    pending = list(itertools.accumulate(steps))
    assert min(pending) > 0 and pending[-1] > 200
