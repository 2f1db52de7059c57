#!/usr/bin/env python3
"""Prints libCacheSim's hits on the traces of crate/sim/tests/engine/modern.rs, as that test's table.

Needs the Python package libcachesim, which `scripts/setup --tools` installs.
"""

import libcachesim

REQUESTS = 30_000
POLICIES = {"lru": "LRU", "fifo": "FIFO", "sieve": "Sieve", "s3-fifo": "S3FIFO", "gdsf": "GDSF"}


def items():
    state = 1
    for turn in range(REQUESTS):
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        draw = state >> 48
        yield ((draw**4 >> 53) + turn // 5000 * 37) % 2048


def size(item):
    return 40_000 if item % 97 == 5 else 1 + item * 7919 % 1999


def hits(policy, capacity, sized):
    cache = getattr(libcachesim, policy)(cache_size=capacity)
    total = 0
    for turn, item in enumerate(items()):
        request = libcachesim.Request()
        request.obj_id, request.obj_size, request.clock_time = item, size(item) if sized else 1, turn
        total += cache.get(request)
    return total


for name, policy in POLICIES.items():
    counts = [hits(policy, items, False) for items in (20, 64, 500)]
    counts += [hits(policy, room, True) for room in (30_000, 300_000)]
    print(f'("{name}", {counts}),')
