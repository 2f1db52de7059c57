// Direct: every miss goes to the nearest source.
// Nodes keep what they fetch, but share it with nobody.

// This node wants an item that is not in its cache.
fn on_request(request) {
    send_to_source(#{ kind: "request", request: request });
}

// A message has reached the node that it was sent to.
fn on_message(message) {
    let request = message.request;
    if message.kind == "request" {
        // Only a source gets these, and it has every item.
        let data = #{ kind: "data", request: request };
        send(request.node, data);
    } else {
        deliver(request); // to the user
        offer(request);   // to the cache
    }
}
