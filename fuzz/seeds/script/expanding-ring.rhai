// Expanding ring: search nearby first, and twice as far
// each time that nobody answers.

const FIRST = setting("first", 1, 1, 100,
    "The hops of the first search.");
const LAST = setting("last", 8, 1, 100,
    "The hops of the last search.");

fn on_request(request) {
    ring(request, min(FIRST, LAST));
}

fn ring(request, hops) {
    print(`My ring is ${hops} wide.`);
    search(hops, request);
    if hops < LAST {
        // An answer takes about 25 ms for each hop.
        wait(0.025 * hops, #{ request: request, hops: hops });
    }
}

fn on_timer(last) {
    if is_unclaimed(last.request) {
        ring(last.request, min(2 * last.hops, LAST));
    }
}

fn on_message(message) {
    let request = message.request;
    switch message.kind {
        "search" => {
            reply(#{ kind: "ack", request: request });
            stop();
        }
        "ack" => if claim(request) {
            reply(#{ kind: "confirm", request: request });
        }
        "confirm" => if has(request.item) {
            serve(request);
        }
        "data" => {
            deliver(request);
            offer(request);
        }
    }
}
