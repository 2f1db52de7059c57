// Zone: ask the neighbours, and then the nodes on the
// way to the source.

const WAIT = setting("wait", 0.05, 0.0, 10.0,
    "Seconds that the neighbours have to answer.");

fn on_request(request) {
    search(1, request);
    wait(WAIT, request);
}

// If no neighbour has answered, turn to the source.
fn on_timer(request) {
    if claim(request) {
        send_to_source(#{ kind: "request", request: request });
    }
}

fn on_message(message) {
    let request = message.request;
    switch message.kind {
        // One neighbour answers, however many have the item.
        "search" => if !is_source() && oracle_answers_first(request) {
            serve(request);
        }
        "request" => serve(request),
        "data" => {
            deliver(request);
            offer(request);
        }
    }
}

// A node on the way answers if it can.
fn on_relay(message) {
    if message.kind == "request" && has(message.request.item) {
        serve(message.request);
        stop();
    }
}
