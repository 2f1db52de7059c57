// Every request goes to the nearest source.

fn on_request(request) {
    send_to_source(#{ kind: "request", request: request });
}

fn on_message(message) {
    if message.kind == "request" {
        serve(message.request);
    } else {
        deliver(message.request);
        offer(message.request);
    }
}
