// Simple Search: flood the request, and take the item
// from the first node that answers.

const HOPS = setting("hop_limit", 5, 1, 100,
    "How many hops a search spreads.");

fn on_request(request) {
    let source = oracle_source_in_range();
    if source != () {
        send(source, #{ kind: "request", request: request });
    } else {
        search(HOPS, request);
    }
}

fn on_message(message) {
    let request = message.request;
    switch message.kind {
        // Only nodes with the item are shown a search.
        "search" => {
            reply(#{ kind: "ack", request: request });
            stop();
        }
        // Several may answer. Only the first is confirmed.
        "ack" => if claim(request) {
            reply(#{ kind: "confirm", request: request });
        }
        // The copy may have been evicted since the ack.
        "confirm" | "request" => if has(request.item) {
            serve(request);
        }
        "data" => {
            deliver(request);
            offer(request);
        }
    }
}
