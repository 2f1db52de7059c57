// Bloom filters: each node tells its neighbours what it
// holds, in 256 bits. A request goes to a neighbour that
// seems to have the item, and else to a source, and is
// tried again. A cache evicts what its neighbours have.

const PERIOD = setting("period", 300, 1, 100000,
    "Seconds between two filters of a node.");
const TRIES = setting("tries", 3, 1, 20,
    "How often a request is sent at most.");
const PATIENCE = setting("patience", 0.5, 0.01, 600.0,
    "Seconds until a request is sent again.");

fn bits_of(item) {
    [item * 157 % 251, (item / 251 + item * 89) % 256]
}

fn holds(filter, bits) {
    filter[bits[0] / 64][bits[0] % 64]
        && filter[bits[1] / 64][bits[1] % 64]
}

// The neighbours that seem to have the item.
fn holders(item) {
    let bits = bits_of(item);
    let found = [];
    for peer in this.peers.values() {
        if holds(peer.filter, bits) { found.push(peer.node); }
    }
    found
}

fn on_start() {
    this.peers = #{};
    if !is_source() { schedule(random() * PERIOD, ()); }
}

fn announce() {
    for key in this.peers.keys() {
        if this.peers[key].heard < now() - PERIOD {
            this.peers.remove(key);
        }
    }
    let filter = [0, 0, 0, 0];
    for item in cached() {
        for bit in bits_of(item) {
            filter[bit / 64][bit % 64] = true;
        }
    }
    broadcast(#{ kind: "index", filter: filter });
    schedule(PERIOD, ());
}

fn on_request(request) {
    this.ask(request, 1);
}

fn ask(request, tries) {
    let message = #{ kind: "request", request: request };
    let near = if tries == 1 { this.holders(request.item) } else { [] };
    if near.is_empty() {
        send_to_source(message);
    } else {
        send(near[0], message);
    }
    if tries < TRIES {
        wait(PATIENCE, #{ request: request, tries: tries });
    }
}

fn on_timer(last) {
    if last == () {
        this.announce();
    } else if is_unclaimed(last.request) {
        count("retries", 1);
        this.ask(last.request, last.tries + 1);
    }
}

fn on_message(message, arrival) {
    let request = message.request;
    switch message.kind {
        "index" => this.peers[`${arrival.origin}`] = #{
            node: arrival.origin,
            filter: message.filter,
            heard: now(),
        },
        "request" => if has(request.item) {
            serve(request);
        } else {
            count("false_hopes", 1);
        }
        "data" => {
            deliver(request);
            offer(request);
        }
    }
}

// Of the three that have gone unused longest, evict one
// that a neighbour seems to have, or else the oldest.
fn on_full(entries) {
    entries.sort(|a, b| a.used - b.used);
    for entry in entries.extract(0, 3) {
        if !this.holders(entry.item).is_empty() {
            count("duplicates_evicted", 1);
            return entry.item;
        }
    }
    entries[0].item
}
