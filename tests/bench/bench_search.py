"""Without a guess, from raw points to the refined pose, on the KITTI `far` pairs. One thread."""

import json

from measure import Row, on_one_cpu, pairs, race, version

import lidarreg


def ours(pair):
    return lidarreg.register(pair.source, pair.target, threads=1).T_target_source


def measure():
    from search_peers import PEERS

    theirs = [lambda pair, peer=peer: peer(pair)[0] for peer in PEERS.values()]
    return list(PEERS), *race(list(pairs("far", ".bin")), ours, *theirs, rounds=3)


def rows():
    peers, (time, *times), (accuracy, *accuracies) = on_one_cpu(__file__)
    for peer, their_time, their_accuracy in zip(peers, times, accuracies, strict=True):
        name, both = f"{peer} with {version('small_gicp')}", f"{accuracy}; {their_accuracy}"
        yield Row("no guess, 1 thread", name, time, their_time, accuracy=both)


if __name__ == "__main__":
    print(json.dumps(measure()))
